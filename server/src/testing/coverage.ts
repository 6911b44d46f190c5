import type { PipelineSource } from '../engine/pipeline';
import type { Row } from '../engine/row';
import { memo } from '../memo';
import { headerLocation } from '../syntax/conditions';
import { locate, type Source } from '../syntax/source';
import type { Branch, Plugin, Statement } from '../syntax/tree';
import { pluginsIn } from '../syntax/walk';
import type { CoveragePoint, FileCoverage } from './results';

type Counter = Omit<CoveragePoint, 'hits'> & { hits: number };

/** Counts the events that reach each filter and branch. */
export class Coverage {
  /** By offset, as one file is parsed anew for another Logstash line. */
  private readonly files = new Map<string, { source: Source; counters: Map<number, Counter> }>();

  include({ filter, output }: PipelineSource['sections']): void {
    this.add(filter, true);
    this.add(output, false);
  }

  count(rows: readonly Row[]): void {
    for (const step of rows.flatMap(({ trace }) => trace)) {
      if (step.kind === 'branch' && !step.result) continue;
      const { source, start } = step.kind === 'branch' ? step.branch : step.plugin;
      const counter = this.files.get(source.path)?.counters.get(start);
      if (counter) counter.hits++;
    }
  }

  report(): FileCoverage[] {
    return [...this.files.values()]
      .sort((a, b) => (a.source.path < b.source.path ? -1 : 1))
      .map(({ source, counters }) => ({
        source,
        points: [...counters].sort(([a], [b]) => a - b).map(([, counter]) => ({ ...counter })),
      }));
  }

  private add(statements: readonly Statement[], areFilters: boolean): void {
    for (const statement of statements) {
      if (statement.kind === 'plugin' && areFilters) this.addCounter(statement);
      for (const branch of statement.kind === 'conditional' ? statement.branches : []) {
        // Logstash may never look at a branch with nothing in it.
        if (pluginsIn(branch.body.statements).length > 0) this.addCounter(branch);
        this.add(branch.body.statements, areFilters);
      }
    }
  }

  private addCounter(node: Plugin | Branch): void {
    const { source } = node;
    const { counters } = memo(this.files, source.path, () => ({ source, counters: new Map<number, Counter>() }));
    memo(counters, node.start, (): Counter => {
      if (node.kind === 'plugin')
        return { kind: 'filter', name: node.name.text, location: locate(source, node.name), hits: 0 };
      return { kind: 'branch', name: node.type, location: headerLocation(node), hits: 0 };
    });
  }
}
