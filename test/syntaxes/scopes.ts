import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

/** Like the real Ruby grammar, this one has comments, strings and blocks that run on until they are closed. */
const RUBY_STAND_IN = {
  scopeName: 'source.ruby',
  patterns: [
    { begin: '#', end: '\\n', name: 'comment.line.ruby' },
    { begin: '(["\'])', end: '\\1', name: 'string.quoted.ruby' },
    { begin: '\\{', end: '\\}', name: 'meta.block.ruby', patterns: [{ include: '$self' }] },
    { match: '\\b(?:if|end)\\b', name: 'keyword.control.ruby' },
  ],
};

const MARKS = /^(\s*)(\^+) (.+)$/;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')))
    .then(() => oniguruma),
  loadGrammar: (scope) => Promise.resolve(textmate.parseRawGrammar(grammarText(scope), 'grammar.json')),
});

/**
 * Returns a check for text in which a line of carets says what scopes the characters above it have, or with `-` lack.
 * A scope may be cut short at a dot. The text must also end at the top level.
 */
export async function scopeChecker(language) {
  const root = `source.${language}`;
  const grammar = await registry.loadGrammar(root);
  if (!grammar) throw new Error(`There is no grammar for ${root}.`);

  return (text: string) => {
    let source = '';
    let result = grammar.tokenizeLine(source, textmate.INITIAL);
    // A template cannot hold a bare dollar and brace, so tests put a backslash before them.
    for (const line of text.replaceAll('\\${', '${').split('\n')) {
      const [, indent = '', carets, wanted = ''] = MARKS.exec(line) ?? [];
      if (carets) {
        expect(indent.length + carets.length, `carets past the end of ${source}`).toBeLessThanOrEqual(source.length);
        const marked = result.tokens.filter(
          (token) => token.endIndex > indent.length && token.startIndex < indent.length + carets.length,
        );
        for (const token of marked) expectScopes(token.scopes, wanted, `\n${source}\n${line}\n`);
      } else {
        source = line;
        result = grammar.tokenizeLine(source, result.ruleStack);
      }
    }
    expect(grammar.tokenizeLine('', result.ruleStack).ruleStack.depth, 'rules open at the end').toBe(1);
  };
}

function expectScopes(scopes, wanted, place) {
  for (const word of wanted.split(' ')) {
    const prefix = `${word.replace(/^-/, '')}.`;
    const found = scopes.some((scope) => `${scope}.`.startsWith(prefix));
    expect(found, `${place}found ${scopes.join(' ')}`).toBe(!word.startsWith('-'));
  }
}

function grammarText(scope) {
  if (scope === RUBY_STAND_IN.scopeName) return JSON.stringify(RUBY_STAND_IN);
  return readFileSync(
    new URL(`../../syntaxes/${scope.replace('source.', '')}.tmLanguage.json`, import.meta.url),
    'utf8',
  );
}
