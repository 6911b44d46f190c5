/** Where a plugin holds date formats. */
import { isLogstash7 } from '../../catalog/dialect';
import { holdsVariable } from '../../catalog/variables';
import { findFieldOption, ownFieldOptions } from '../../project/fields/field-options';
import type { PluginUse } from '../../project/plugin-uses';
import { locateWhole, type Span, touches, verbatim, type WrittenText } from '../../syntax/source';
import { parseTemplate } from '../../syntax/template';
import { walk } from '../../syntax/walk';

export interface DateFormat {
  readonly written: WrittenText;
  /** The date filter's, or that of `%{+…}` or `%{{…}}`. */
  readonly kind: 'match' | 'joda-time' | 'java-time';
}

export function dateFormatsOf(use: PluginUse): DateFormat[] {
  const formats = matchFormatsOf(use).flatMap((written): DateFormat[] =>
    holdsVariable(written.text) ? [] : [{ written, kind: 'match' }],
  );
  const { source, options } = use.plugin;
  for (const option of options.filter(({ name }) => takesTemplates(use, name.text))) {
    walk(option, (node) => {
      if (node.kind !== 'string' || !/%\{[+{]/.test(node.text)) return;
      for (const { kind, start, text } of parseTemplate(node.text, !isLogstash7(use.options.dialect.line))) {
        if ((kind !== 'joda-time' && kind !== 'java-time') || text.includes('${')) continue;
        const from = node.start + '"'.length + start + '%{+'.length;
        formats.push({ kind, written: verbatim(source, { start: from, end: from + text.length }) });
      }
    });
  }
  return formats;
}

export function isInDateFormat({ start }: Span, use: PluginUse): boolean {
  return matchFormatsOf(use).some((format) => touches(locateWhole(format), start));
}

/** With nanosecond precision the filter reads them as java.time patterns, which we do not judge. */
function matchFormatsOf({ kind, plugin, options }: PluginUse): WrittenText[] {
  const isJoda = kind === 'filter' && plugin.name.text === 'date' && options.string('precision') !== 'ns';
  return isJoda ? options.texts('match').slice(1) : [];
}

function takesTemplates({ kind, plugin }: PluginUse, option: string): boolean {
  if (!ownFieldOptions(kind, plugin.name.text)) return option !== 'codec';
  const { keys, values, itemAt } = findFieldOption(kind, plugin.name.text, option) ?? {};
  return [keys, values, itemAt?.(1)].some((role) => role === 'template' || role?.expands);
}
