/** Marked-up files: `$0` is the cursor, and «guillemets» are ranges. */
import { relative } from 'node:path';
import { editedFile, type FileEdit } from '../../server/src/features';
import { applyEdits, type Location } from '../../server/src/syntax/source';
import { workspaceWith } from '../support/host';

/** A lone text is main.conf. */
export type Files = string | Record<string, string>;

/** The file with the cursor, or else the first, is the one being edited. */
export function open(given: Files, settings = {}) {
  const marked = typeof given === 'string' ? { 'main.conf': given } : given;
  const texts = mapValues(marked, (text) => text.replace(/\$0|[«»]/g, ''));
  const { workspace, root, at } = workspaceWith(texts, { flags: settings });
  const name = Object.keys(marked).find((each) => marked[each].includes('$0')) ?? Object.keys(marked)[0];
  const file = editedFile(workspace, at(name), name.endsWith('.conf') ? 'pipeline' : 'patterns');
  if (!file) throw new Error(`${name} cannot be read`);
  const offsetOf = (mark: string) => marked[name].split(mark)[0].replace(/\$0|[«»]/g, '').length;
  const nameOf = (path: string) => relative(root, path).replaceAll('\\', '/');

  return {
    file,
    workspace,
    nameOf,
    offset: offsetOf('$0'),
    selection: { start: offsetOf('«'), end: offsetOf('»') },
    /** The files with the ranges that the test gave. */
    expected: mapValues(marked, (text) => text.replace('$0', '')),
    /** The files with these ranges. */
    withRanges: (locations: readonly Location[]) =>
      mapValues(texts, (text, each) => {
        const own = locations.filter(({ source }) => nameOf(source.path) === each);
        return applyEdits(
          text,
          own.map(({ start, end }) => ({ start, end, text: `«${text.slice(start, end)}»` })),
        );
      }),
    /** Only the files that change. */
    after: (changes: readonly FileEdit[]) =>
      Object.fromEntries(
        changes.map(({ path, edits }) => [nameOf(path), applyEdits(texts[nameOf(path)] ?? '', edits)]),
      ),
  };
}

export function lines(...texts: string[]) {
  return texts.map((text) => `${text}\n`).join('');
}

export function grok(expression: string, options = '') {
  return `filter { grok { ${options}${options && ' '}match => { "message" => "${expression}" } } }`;
}

function mapValues(files: Record<string, string>, change: (text: string, name: string) => string) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));
}
