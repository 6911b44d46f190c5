import { SourceError } from '../../syntax/source';
import { BATCH_LIMITS, type Resources } from '../environment';
import { LimitError } from '../errors';
import { rubyText } from '../values/text';
import { bootRuby, NOWHERE } from './boot';
import { Machine } from './machine';
import { locateLine, type RubySnippet } from './snippets';

/** The first syntax error of each snippet. The code is compiled and never run, so this needs no trust. */
export async function findRubySyntaxErrors(
  snippets: readonly RubySnippet[],
  resources: Resources,
): Promise<SourceError[]> {
  if (snippets.length === 0) return [];
  const ruby = await bootRuby(resources);
  const machine = (checker ??= new Machine(ruby));
  // Ruby keeps for good each name that it has compiled.
  machine.reset();
  return snippets.flatMap((snippet) => {
    try {
      return findSyntaxError(snippet, machine) ?? [];
    } catch (error) {
      // Code that is too deep or too large for us may be fine for Logstash.
      if (error instanceof LimitError) return [];
      throw error;
    }
  });
}

export function findSyntaxError({ code, isMethodBody }: RubySnippet, machine: Machine): SourceError | undefined {
  const found = machine.run(['find_syntax_error', code.text, isMethodBody], NOWHERE, BATCH_LIMITS.stallMillis);
  if (!Array.isArray(found)) return undefined;
  const [message, line, textBefore] = found;
  const column = typeof textBefore === 'string' ? textBefore.length : undefined;
  const isEscapedQuote = rubyText(message).includes('unexpected backslash') && /\\["']/.test(code.text);
  const advice = isEscapedQuote ? ' (a backslash before a quote stays in the code: use the other kind of quote)' : '';
  return new SourceError(`Ruby syntax error: ${rubyText(message)}${advice}`, locateLine(code, Number(line), column));
}

let checker: Machine | undefined;
