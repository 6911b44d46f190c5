import { expect, test } from 'vitest';
import { readOptions } from '../../server/src/catalog/read-options';
import { rubySnippetsOf } from '../../server/src/engine/ruby/snippets';
import { findRubySyntaxErrors } from '../../server/src/engine/ruby/syntax';
import { parseConfig } from '../../server/src/syntax/parse-config';
import { positionAt, textOf } from '../../server/src/syntax/source';
import { pluginsIn, statementsOf } from '../../server/src/syntax/walk';
import { workspaceWith } from '../support/host';
import { ruby } from './support';

/** Each error as its line, the text that it marks, and its message. */
async function errorsIn(filters, files = {}) {
  const { workspace, at } = workspaceWith(files);
  const settings = workspace.settingsFor(at('main.conf'));
  const resources = workspace.resourcesFor(settings);
  const config = parseConfig({ path: at('main.conf'), text: `filter { ${filters} }` });
  const snippets = pluginsIn(statementsOf(config, 'filter')).flatMap((plugin) =>
    rubySnippetsOf(readOptions(plugin, 'filter', settings).options, resources),
  );
  return (await findRubySyntaxErrors(snippets, resources)).map(({ location, message }) => [
    positionAt(location.source, location.start).line,
    textOf(location.source, location),
    message,
  ]);
}

test.each([
  ['after non-ASCII text', ruby('a = 1\nb = "é😀" ) + 1\nc = 2'), 2, ') + 1', /unexpected '\)'/],
  ['far along a line', ruby(`${'a = 1; '.repeat(40)}) + 1`), 1, ') + 1', /unexpected '\)'/],
  ['a missing end', ruby('if a\n  b\n\n'), 2, 'b', /end of the code/],
  ['an end too many', ruby('next if a\nend\nb'), 2, 'end', /unexpected 'end'/],
  ['an open string', ruby('a\nb = "x'), 2, 'b = "x', /unterminated string/],
  ['a bad regex', ruby('a\n/(/\nb'), 2, '/(/', /unmatched parenthesis/],
  ['an escaped quote', 'ruby { code => "a(\\"b\\")" }', 1, '\\"b\\")', /other kind of quote/],
  ['init', ruby('1', 'init => "def"'), 1, 'def', /end of the code/],
  ['timeout_code', 'aggregate { task_id => "%{a}" code => "" timeout_code => "1 +* 2" }', 1, '* 2', /unexpected \*/],
])('finds %s', async (_name, filter, line, text, message) => {
  expect(await errorsIn(filter)).toEqual([[line, text, expect.stringMatching(message)]]);
});

test('finds an error inside a script file', async () => {
  const files = { 'script.rb': 'def filter(event)\r\n  [event]]\r\nend\r\n' };
  expect(await errorsIn('ruby { path => "script.rb" }', files)).toEqual([[2, ']', expect.stringContaining("']'")]]);
});

test.each([
  ['next and return in code', ruby('next if a; return')],
  ['code that would never end, since it is not run', ruby('1', 'init => "BEGIN { loop { } }; loop { }"')],
  ['a variable that is not set', ruby('a = ${UNSET}')],
  ['an init that Logstash ignores', 'ruby { path => "none.rb" init => "def" }'],
  ['other plugins', 'mutate { code => "def" }'],
])('accepts %s', async (_name, filter) => {
  expect(await errorsIn(filter)).toEqual([]);
});
