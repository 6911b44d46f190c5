import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compileGrok } from '../../server/src/grok/compile';
import { loadOwnPatterns } from '../../server/src/project/built-in-patterns';
import { verbatim } from '../../server/src/syntax/source';
import { host } from '../support/host';
import { lsw, NOW, withoutStamps } from '../support/lsw';
import { parseLines, recordedIn, writeLines } from './recorded';

const index = JSON.parse(readFileSync(join(import.meta.dirname, 'patterns/index.json'), 'utf8'));

/** These look at the text around their match, so no example can be matched whole. */
const NEED_CONTEXT = ['MONGO_QUERY', 'IPTABLES4_FRAG'];

describe.each(['legacy', 'ecs'])('%s patterns', (mode) => {
  const library = loadOwnPatterns(host.files, host.assets, mode === 'ecs');
  const compile = (text: string) => compileGrok(verbatim({ path: 'test', text }), library);

  for (const { name, rows } of recordedIn('patterns')) {
    const examples = rows.filter((row) => mode in row || 'both' in row);
    if (examples.length > 0) test(`${name} gives the recorded fields`, () => checkExamples(examples, mode));
  }

  test('each captures the fields that Logstash does, with their types', () => {
    const spelt = (captures) => [...new Set(captures.map(({ field, type = 'string' }) => `${field}:${type}`))].sort();
    for (const { name, [mode]: recorded } of index) {
      expect(library.get(name) !== undefined, name).toBe(recorded.exists);
      if (!recorded.exists) continue;
      const { regex } = compile(`%{${name}}`);
      const captures = regex.groupNames.flatMap((group) => {
        const [first, field = first, type] = group?.split(':') ?? [];
        return field ? { field, type: type === 'int' || type === 'float' ? type : undefined } : [];
      });
      expect(spelt(captures), name).toEqual(spelt(recorded.captures));
    }
  });

  test('each has a description, and an example that it matches', () => {
    for (const { name, description, example } of library.all()) {
      expect(description, name).toMatch(/\w.*\.$/);
      const whole = NEED_CONTEXT.includes(name) ? `%{${name}}` : `\\A%{${name}}\\z`;
      expect(example !== undefined && compile(whole).regex.test(example), name).toBe(true);
    }
  });
});

async function checkExamples(examples, mode: string) {
  const grokOf = ({ pattern, anchored }) => `%{${pattern}:_match}${anchored ? '$' : ''}`;
  const groks = [...new Set(examples.map(grokOf))];
  const branches = groks.map((grok, key) => `if [_key] == ${key} { grok { match => { "message" => "${grok}" } } }`);
  const { stdout, stderr } = await lsw(
    `run main.conf --events --metadata --now ${NOW} --ecs ${mode === 'ecs' ? 'v8' : 'disabled'}`,
    {
      files: { 'main.conf': `filter { ${branches.join('\n')} }` },
      input: writeLines(examples.map((example) => ({ message: example.input, _key: groks.indexOf(grokOf(example)) }))),
    },
  );
  expect(stderr).toBe('');
  const events = parseLines(stdout).map(withoutStamps);
  examples.forEach((example, position) => {
    const fields = ('both' in example ? example.both : example[mode]) ?? { tags: ['_grokparsefailure'] };
    expect(withoutUnrecorded(events[position], example, mode), grokOf(example)).toEqual({
      message: example.input,
      _key: expect.anything(),
      ...fields,
    });
  });
}

/**
 * The ECS recordings of two BIND9 patterns lack `[bind][log][question]`, although the index lists it and the recordings
 * of BIND9_QUERYLOGBASE, which they are built on, have it. docs/conformance.md names this difference.
 */
function withoutUnrecorded(event, { pattern }, mode: string) {
  if (mode !== 'ecs' || !['BIND9', 'BIND9_QUERYLOG'].includes(pattern) || !event.bind) return event;
  return { ...event, bind: { ...event.bind, log: { ...event.bind.log, question: undefined } } };
}
