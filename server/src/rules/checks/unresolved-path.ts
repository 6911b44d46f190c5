import { holdsVariable } from '../../catalog/variables';
import { pathSitesOf } from '../../project/path-sites';
import type { Rule } from '../rule';

export const unresolvedPath: Rule = {
  code: 'unresolved-path',
  severity: 'warning',
  summary: 'A pattern folder, dictionary, script or pipeline that cannot be found.',
  explanation: `
    Paths are usually those of the deployed machine. Each is looked for through the \`pathMappings\` setting, as it is
    written, and by its longest tail in the project. If all of that fails, either the path is wrong or the file is kept
    elsewhere: say where with \`pathMappings\`.

    Until a pattern folder is found, unknown pattern names in its filter are not reported.`,
  example: {
    beside: { 'dictionaries/status.yml': '"404": not found' },
    bad: `filter { translate { source => "code" dictionary_path => "/etc/logstash/dictionaries/state.yml" } }`,
    good: `filter { translate { source => "code" dictionary_path => "/etc/logstash/dictionaries/status.yml" } }`,
  },

  checkPlugin(use, report, { workspace }) {
    for (const { written, what, resolved } of pathSitesOf(workspace, use)) {
      if (resolved || what === 'data' || holdsVariable(written.text)) continue;
      const noun = what === 'patterns' ? 'pattern folder' : what;
      const message = `the ${noun} ${written.text} cannot be found: if it is kept elsewhere, say where in pathMappings`;
      report({ message, location: written.location });
    }
  },
};
