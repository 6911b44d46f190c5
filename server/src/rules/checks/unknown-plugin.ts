import { join } from 'node:path';
import { modify } from 'jsonc-parser';
import { dependsOnVariable } from '../../catalog/read-options';
import { describeUnknownPlugin } from '../../engine/scope';
import { SETTINGS_FILE } from '../../project/settings-file';
import { lineEndOf, locate } from '../../syntax/source';
import type { DiagnosticFix } from '../diagnostic';
import type { PipelineFile, Rule } from '../rule';
import { renaming, replacing } from '../support/edits';

export const unknownPlugin: Rule = {
  code: 'unknown-plugin',
  severity: 'warning',
  summary: 'A plugin that is not in the catalogue.',
  explanation: `
    Logstash does not start without it. It may have been installed separately, so this is a warning. One fix offers
    the nearest name. The other adds it to \`extraPlugins\` in \`logstash-workbench.json\`, after which it is accepted
    with any options.`,
  example: {
    bad: `filter { mutat { add_tag => ["seen"] } }`,
    good: `filter { mutate { add_tag => ["seen"] } }`,
  },

  checkPlugin({ plugin, kind, options }, report, file) {
    const name = plugin.name.text;
    const location = locate(plugin.source, plugin.name);
    if (options.spec || file.settings.extraPlugins.includes(name) || dependsOnVariable({ location })) return;
    if (/^["'][\w-]+["']$/.test(name)) {
      const fixes = [replacing('Remove the quotes', location, name.slice(1, -1), true)];
      report({ message: "Logstash takes the quotes for part of the plugin's name", location, fixes });
      return;
    }
    const { message, meant } = describeUnknownPlugin(kind, name);
    report({ message, location, fixes: [...renaming(location, name, meant), ...addToExtraPlugins(name, file)] });
  },
};

function addToExtraPlugins(name: string, { workspace, source }: PipelineFile): DiagnosticFix[] {
  const project = workspace.projectOf(source.path);
  if (project.settingsErrors.length > 0) return [];
  const path = join(project.root, SETTINGS_FILE);
  const old = workspace.source(path) ?? { path, text: '' };
  const indent = /^[ \t]+(?=")/m.exec(old.text)?.[0] ?? '  ';
  const eol = lineEndOf(old);
  const formattingOptions = { eol, insertSpaces: indent !== '\t', tabSize: indent.length };
  // The list may be given as null, which cannot be added to.
  const hasList = /"extraPlugins"\s*:\s*\[/.test(old.text);
  const changes = modify(
    old.text.replace(/^\uFEFF/, ' '),
    hasList ? ['extraPlugins', -1] : ['extraPlugins'],
    hasList ? name : [name],
    { formattingOptions },
  );
  const edits = changes.map(({ offset, length, content }) => ({
    start: offset,
    end: offset + length,
    text: old.text === '' ? content + eol : content,
  }));
  return [{ title: `Add ${name} to extraPlugins`, path, edits, isSafe: false }];
}
