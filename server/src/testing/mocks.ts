import { readOptions } from '../catalog/read-options';
import type { PipelineSource } from '../engine/pipeline';
import type { Location } from '../syntax/source';
import type { SectionType, Statement } from '../syntax/tree';
import { pluginsIn } from '../syntax/walk';
import { asList, asMap, asNode, asText, type DataNode, optional, refuseUnknownKeys, required } from './data/data-node';
import { parseStatements, withOption } from './plugin-text';

/** Config text that stands in for the plugin with an id. Without text, the plugin is left out. */
export interface Mock {
  readonly id: string;
  readonly text: string;
  readonly location: Location;
  readonly idLocation: Location;
  /** By the verifier's rules only the first plugin of the text counts, and the id need not exist. */
  readonly isVerifiers: boolean;
}

export function readMocks(list: DataNode, isVerifiers: boolean): Mock[] {
  return asList(list, 'the mocks').map((item) => {
    const map = asMap(item, 'a mock');
    if (!isVerifiers) refuseUnknownKeys(map, ['id', 'mock']);
    const id = required(map, 'id', asNode);
    const text = optional(map, 'mock', asText) ?? '';
    const { location } = optional(map, 'mock', asNode) ?? id;
    return { id: asText(id, 'id'), text, location, idLocation: id.location, isVerifiers };
  });
}

/** Of two mocks for one id, the later counts. Adds the ids that were found to `used`. */
export function withMocks(source: PipelineSource, mocks: readonly Mock[], used: Set<string>): PipelineSource {
  if (mocks.length === 0) return source;
  const replace = (statements: readonly Statement[], type: SectionType): Statement[] =>
    statements.flatMap((statement): Statement[] => {
      if (statement.kind === 'conditional') {
        const branches = statement.branches.map((branch) => ({
          ...branch,
          body: { ...branch.body, statements: replace(branch.body.statements, type) },
        }));
        return [{ ...statement, branches }];
      }
      const id = readOptions(statement, type, source.settings).options.string('id');
      const mock = mocks.findLast((candidate) => candidate.id === id);
      if (mock) used.add(mock.id);
      return mock ? standInFor(mock, type) : [statement];
    });
  const of = (type: SectionType): Statement[] => replace(source.sections[type], type);
  return { ...source, sections: { input: of('input'), filter: of('filter'), output: of('output') } };
}

function standInFor({ id, text, location, isVerifiers }: Mock, type: SectionType): Statement[] {
  const statements = parseStatements(text, type, `the mock for ${id}`, location);
  const [first, ...others] = isVerifiers ? pluginsIn(statements).slice(0, 1) : statements;
  if (!first) return [];
  return [first.kind === 'plugin' ? withOption(first, 'id', id) : first, ...others];
}
