/** Which filters a cursor or selection means, and the part of a pipeline that runs for them. */
import type { Span } from '../syntax/source';
import type { Config, Plugin, Statement } from '../syntax/tree';
import { nodesAt, pluginsIn, statementsOf } from '../syntax/walk';

export interface Selection {
  readonly span: Span;
  /** Never empty. */
  readonly filters: readonly Plugin[];
}

/** Nothing where no filter is meant, so that the whole pipeline runs. */
export function findSelection(config: Config, given: Span): Selection | undefined {
  const span = given.start === given.end ? spanAtCursor(config, given.start) : given;
  const filters = span ? pluginsIn(statementsOf(config, 'filter')).filter((plugin) => overlap(plugin, span)) : [];
  return span && filters.length > 0 ? { span, filters } : undefined;
}

/** The selected filters, inside only those conditionals whose `if` is selected too. */
export function alone(statements: readonly Statement[], selection: Selection): Statement[] {
  return statements.flatMap((statement): Statement[] => {
    if (statement.kind === 'plugin') return selection.filters.includes(statement) ? [statement] : [];
    if (!overlap(statement, selection.span)) return [];
    const branches = statement.branches.map((branch) => ({
      ...branch,
      body: { ...branch.body, statements: alone(branch.body.statements, selection) },
    }));
    const keepsCondition = selection.span.start < (branches[0]?.body.start ?? 0);
    return keepsCondition ? [{ ...statement, branches }] : branches.flatMap(({ body }) => body.statements);
  });
}

/** All that is written up to and including a filter. */
export function upTo(statements: readonly Statement[], last: Plugin): Statement[] {
  const holdsLast = (inner: readonly Statement[]): boolean => pluginsIn(inner).includes(last);
  const position = statements.findIndex((statement) => holdsLast([statement]));
  const holder = statements[position];
  if (holder?.kind !== 'conditional') return statements.slice(0, position + 1);
  const reached = holder.branches.findIndex(({ body }) => holdsLast(body.statements));
  const branches = holder.branches
    .slice(0, reached + 1)
    .map((branch, index) =>
      index < reached
        ? branch
        : { ...branch, body: { ...branch.body, statements: upTo(branch.body.statements, last) } },
    );
  return [...statements.slice(0, position), { ...holder, branches }];
}

/** The filter under the cursor, or the conditional or section whose first line it is on. */
function spanAtCursor(config: Config, offset: number): Span | undefined {
  const nodes = nodesAt(config, offset);
  const header = nodes.findLast(
    (node) => (node.kind === 'branch' || node.kind === 'section') && offset <= node.body.start + 1,
  );
  const conditional = header?.kind === 'branch' ? nodes[nodes.indexOf(header) - 1] : undefined;
  return nodes.find(({ kind }) => kind === 'plugin') ?? conditional ?? header;
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
