import { basename } from 'node:path';
import { locateIn, pluginFact, spanIn, versionedUsesIn } from '../../project/plugin-facts';
import { detached } from '../../project/recent';
import type { Workspace } from '../../project/workspace';
import { describeLocation, type Location } from '../../syntax/source';
import { type Config, SECTION_TYPES, type SectionType } from '../../syntax/tree';
import type { Rule } from '../rule';
import { renaming } from '../support/edits';
import { inOtherFiles } from '../support/other-files';

export const duplicateId: Rule = {
  code: 'duplicate-id',
  severity: 'error',
  summary: 'An `id` that another plugin of the pipeline already has, in any of its files.',
  explanation: `
    Logstash refuses to start, and names neither place. The fix adds a number to the later id.`,
  example: {
    bad: `
      filter {
        mutate { id => "clean" strip => ["user"] }
        mutate { id => "clean" lowercase => ["user"] }
      }`,
    good: `
      filter {
        mutate { id => "strip-user" strip => ["user"] }
        mutate { id => "lower-user" lowercase => ["user"] }
      }`,
  },

  checkPipelineFile(file, report) {
    const ids = idsIn(file.config, file.workspace);
    if (ids.length === 0) return;
    const others = idsInOtherFiles(file);
    const seen = new Map<string, { first: Location; count: number }>();
    for (const { text, location, section } of ids) {
      const { first = others.before(text, section), count = first ? 1 : 0 } = seen.get(text) ?? {};
      seen.set(text, { first: first ?? location, count: count + 1 });
      if (!first) continue;
      report({
        message: `the id ${text} is already used at ${describeLocation(first, basename(first.source.path))}`,
        location,
        related: [{ message: 'it is first used here', location: first }],
        fixes: renaming(location, text, `${text}-${count + 1}`),
      });
    }
  },
};

interface Id {
  readonly text: string;
  readonly location: Location;
  readonly section: SectionType;
}

const idsInOtherFiles = inOtherFiles<Location>((note, config, workspace) => {
  for (const { text, location, section } of idsIn(config, workspace)) note(text, location, section);
});

function idsIn(config: Config, workspace: Workspace): Id[] {
  const ids: Id[] = [];
  for (const plugin of versionedUsesIn(workspace, config)) {
    const { use } = plugin;
    const id = idOf(plugin, workspace);
    if (id && use.kind !== 'codec') ids.push({ text: id.text, location: locateIn(use, id), section: use.kind });
  }
  return SECTION_TYPES.flatMap((type) => ids.filter(({ section }) => section === type));
}

const idOf = pluginFact((use) => {
  const id = use.options.text('id');
  return id && { text: detached(id.text), ...spanIn(use, id.location) };
});
