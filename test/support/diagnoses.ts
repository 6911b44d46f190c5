import { expect } from 'vitest';
import { readSettingsLayer } from '../../server/src/project/settings';
import { diagnose } from '../../server/src/rules/diagnose';
import { dedent } from '../../server/src/rules/rule-page';
import { applyEdits, positionAt } from '../../server/src/syntax/source';
import { workspaceWith } from './host';

interface Surroundings {
  /** The name of the file under test: `main.conf`, or one that ends in `.patterns`. */
  file?: string;
  beside?: Record<string, string | Uint8Array>;
  /** As in `logstash-workbench.json`. */
  settings?: Record<string, unknown>;
}

const MARK = /^(\s*#\s*)(\^+) (?:(error|warning|hint) )?([a-z-]+)(?:: (.*))?$/;

/**
 * The file has exactly the diagnostics that are marked under its lines, each as `# ^^^ [severity] code[: part of the
 * message]`. The marks are taken out before it is checked.
 */
export function diagnoses(marked: string, surroundings: Surroundings = {}) {
  const lines: string[] = [];
  const wanted: object[] = [];
  for (const line of dedent(marked).split('\n')) {
    const [isMark, indent = '', carets = '', severity, code, message = ''] = MARK.exec(line) ?? [];
    if (!isMark) lines.push(line);
    else {
      const text = lines.at(-1)?.slice(indent.length, indent.length + carets.length);
      const place = { line: lines.length, column: indent.length + 1, text };
      wanted.push({
        ...place,
        code,
        severity: severity ?? expect.any(String),
        message: expect.stringContaining(message),
      });
    }
  }
  const found = open(lines.join('\n'), surroundings)
    .check()
    .map(({ location: { source, start, end }, code, severity, message }) => {
      const [text] = source.text.slice(start, end).split('\n');
      return { ...positionAt(source, start), text, code, severity, message };
    });
  expect(found).toEqual(wanted);
}

/** The first fix of the first diagnostic, or the one with `title`, turns one text into the other. */
export function fixes(
  before: string,
  after: string,
  { title, isSafe, ...surroundings }: Surroundings & { title?: string; isSafe?: boolean } = {},
) {
  const text = dedent(before);
  const offered = open(text, surroundings)
    .check()
    .flatMap((diagnostic) => diagnostic.fixes);
  const fix = offered.find((candidate) => title === undefined || candidate.title === title);
  expect(fix && applyEdits(text, fix.edits)).toBe(dedent(after));
  if (isSafe !== undefined) expect(fix?.isSafe).toBe(isSafe);
}

/** A workspace around one file. */
export function open(text: string, { file = 'main.conf', beside, settings = {} }: Surroundings = {}) {
  const flags = readSettingsLayer(settings, '/', (_key, message) => expect.fail(message));
  const { workspace, at } = workspaceWith({ ...beside, [file]: text }, { flags });
  const kind = file.endsWith('.patterns') ? ('patterns' as const) : ('pipeline' as const);
  return { workspace, at, kind, path: at(file), check: () => diagnose(workspace, at(file), kind) };
}
