import { type TextSetting, toText } from '../../catalog/setting';
import type { PluginUse } from '../../project/plugin-uses';
import { lineEndOf, textOf } from '../../syntax/source';
import type { Rule } from '../rule';
import { replacing } from '../support/edits';

export const escapeNotEnabled: Rule = {
  code: 'escape-not-enabled',
  severity: 'warning',
  summary: '`"\\t"` or `"\\n"` as a literal separator while `config.support_escapes` is off.',
  explanation: `
    Without that setting the string is a backslash and a letter, and the separator is never found. Options that take a
    regex, such as those of \`kv\` and \`gsub\`, read the escape themselves and are not reported.

    Turn the setting on in \`logstash.yml\`, or let the fix write the character itself. The fix is unsafe, since some
    logs do hold a backslash and an \`n\`.`,
  example: {
    bad: String.raw`filter { csv { separator => "\t" } }`,
    good: `filter { csv { separator => "\t" } }`,
  },

  checkPlugin(use, report, { settings, source }) {
    if (settings.supportEscapes) return;
    for (const separator of separatorsOf(use)) {
      for (const { index, 0: escapes } of separator.text.matchAll(ESCAPES)) {
        const location = separator.locate({ start: index, end: index + escapes.length });
        const characters = escapes.replaceAll('\\t', '\t').replaceAll('\\n', '\n');
        // A line end in a string is safe only where it is the same as the file's own.
        const canBeWritten = !characters.includes('\\') && (!characters.includes('\n') || lineEndOf(source) === '\n');
        const hasFix = canBeWritten && textOf(source, location) === escapes;
        report({
          message: `with config.support_escapes off, ${escapes} is a backslash and a letter`,
          location,
          fixes: hasFix ? [replacing('Write the character itself', location, characters)] : [],
        });
      }
    }
  },
};

/** Not the `\t` of `C:\temp`, nor one whose backslash is doubled. */
const ESCAPES = /(?<!\\)(?:\\[tnr])+(?![a-z])/g;

const SEPARATOR_OPTIONS = new Map(
  Object.entries({
    'filter cidr': ['separator'],
    'filter csv': ['separator'],
    'filter dissect': ['mapping'],
    'filter mutate': ['split', 'join'],
    'filter split': ['terminator'],
    'codec csv': ['separator'],
    'codec json_lines': ['delimiter'],
    'codec line': ['delimiter'],
    'input file': ['delimiter'],
  }),
);

function separatorsOf({ kind, plugin, options }: PluginUse): TextSetting[] {
  return (SEPARATOR_OPTIONS.get(`${kind} ${plugin.name.text}`) ?? []).flatMap((name) => {
    const setting = options.has(name) ? options.setting(name) : undefined;
    return setting?.kind === 'hash'
      ? setting.entries.map(({ value }) => toText(value))
      : setting
        ? toText(setting)
        : [];
  });
}
