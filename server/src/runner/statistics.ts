import type { Row } from '../engine/row';
import { memo } from '../memo';
import type { FilterStatistics, Place } from '../protocol';
import { locate } from '../syntax/source';
import type { Branch, Plugin, Statement } from '../syntax/tree';
import { pluginsIn } from '../syntax/walk';
import { labelOf } from './plan';
import type { PreparedRun } from './prepared-run';
import { isNoteOf } from './row-verdict';

interface Tally {
  reached: number;
  succeeded: number;
  failed: number;
  dropped: number;
  emitted: number;
  millis: number;
  isSimulated: boolean;
}

/** How the samples fared at each filter and branch. */
export class Statistics {
  private readonly tallies = new Map<Plugin, Tally>();
  private readonly taken = new Set<Branch>();

  constructor(private readonly run: PreparedRun) {}

  add({ trace, notes }: Row): void {
    for (const step of trace) {
      if (step.kind === 'branch') {
        if (step.result) this.taken.add(step.branch);
        continue;
      }
      const tally = memo(this.tallies, step.plugin, () => ({
        reached: 0,
        succeeded: 0,
        failed: 0,
        dropped: 0,
        emitted: 0,
        millis: 0,
        isSimulated: true,
      }));
      // A filter's first event pays for compiling its regexes, so the second stands in for it.
      tally.millis = ++tally.reached === 2 ? 2 * step.millis : tally.millis + step.millis;
      tally.emitted += step.emitted.length;
      if (step.succeeded) tally.succeeded++;
      const kind = step.succeeded ? undefined : notes.find((note) => isNoteOf(note, step.plugin))?.kind;
      if (kind === 'failure') tally.failed++;
      else if (kind === 'dropped') tally.dropped++;
      else if (kind === 'not-simulated') tally.isSimulated = false;
    }
  }

  /** The filters that were reached, in written order. */
  filters(): FilterStatistics[] {
    const warm = [...this.tallies.values()].filter(({ reached }) => reached > 1);
    const slowest = Math.max(...(warm.length > 0 ? warm : [...this.tallies.values()]).map(({ millis }) => millis));
    return this.run.plan.sources
      .flatMap(({ sections }) => pluginsIn(sections.filter))
      .flatMap((plugin) => {
        const tally = this.tallies.get(plugin);
        if (!tally) return [];
        return {
          name: labelOf(plugin),
          place: this.run.placeOf(locate(plugin.source, plugin.name)),
          end: this.run.placeOf(locate(plugin.source, plugin)).range.end,
          note: describe(plugin.name.text, tally),
          hasFailures: tally.failed > 0,
          millis: tally.millis,
          isSlowest: this.tallies.size > 1 && tally.millis === slowest,
        };
      });
  }

  /** The bodies of the outermost branches that no sample entered. */
  unreachedBranches(): Place[] {
    const within = (statements: readonly Statement[]): Branch[] =>
      statements
        .flatMap((statement) => (statement.kind === 'conditional' ? statement.branches : []))
        .flatMap((branch) => (this.taken.has(branch) ? within(branch.body.statements) : [branch]));
    return this.run.plan.sources
      .flatMap(({ sections }) => within([...sections.filter, ...sections.output]))
      .filter(({ body }) => pluginsIn(body.statements).length > 0)
      .map(({ source, body }) => this.run.placeOf(locate(source, body)));
  }
}

function describe(name: string, { reached, succeeded, failed, dropped, emitted, isSimulated }: Tally): string {
  const of = (count: number): string => `${count.toLocaleString('en')} of ${reached.toLocaleString('en')}`;
  if (!isSimulated) return 'not simulated';
  if (dropped > 0) return `${of(dropped)} dropped`;
  if (emitted > 0) return `${reached.toLocaleString('en')} in, ${emitted.toLocaleString('en')} new`;
  if (/^(?:grok|grok_dynamic|dissect|date|translate|cidr|grep)$/.test(name)) return `${of(succeeded)} matched`;
  return failed > 0 ? `${of(failed)} failed` : `${of(succeeded)} applied`;
}
