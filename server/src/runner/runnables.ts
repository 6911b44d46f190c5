import { definitionsIn } from '../grok/library';
import { toRange } from '../lsp/convert';
import type { Runnable } from '../protocol';
import type { Source, Span } from '../syntax/source';
import type { Config } from '../syntax/tree';
import { pluginsIn } from '../syntax/walk';

/** Where a pipeline file offers to run: on each section, and on each filter. */
export function runnablesInConfig({ source, sections, form }: Config): Runnable[] {
  const filters = (span: Span, title: string): Runnable => ({
    range: toRange(source, { start: span.start, end: span.start }),
    title,
    target: { kind: 'filters', start: span.start, end: span.end },
  });
  return (form === 'pipeline' ? sections : []).flatMap((section) => {
    const whole: Runnable = {
      range: toRange(source, section.keyword),
      title: 'Run pipeline',
      target: { kind: 'pipeline' },
    };
    const plugins = section.type === 'filter' ? pluginsIn(section.body.statements) : [];
    if (plugins.length === 0) return [whole];
    return [
      whole,
      filters(section, 'Run section'),
      ...plugins.map((plugin) => filters(plugin, `Run ${plugin.name.text}`)),
    ];
  });
}

export function runnablesInPatternFile(source: Source): Runnable[] {
  return definitionsIn(source).map(({ name, location }) => ({
    range: toRange(source, location),
    title: 'Try on samples',
    target: { kind: 'pattern', name },
  }));
}
