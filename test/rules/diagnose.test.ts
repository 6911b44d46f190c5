import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagnose, silencingFix } from '../../server/src/rules/diagnose';
import { RULES } from '../../server/src/rules/index';
import { dedent } from '../../server/src/rules/rule-page';
import { applyEdits } from '../../server/src/syntax/source';
import { diagnoses, open } from '../support/diagnoses';

const codesOf = (text, surroundings = {}) =>
  open(text, surroundings)
    .check()
    .map(({ code }) => code);

describe('a file with syntax errors', () => {
  test('still has its sound parts checked, with no echo from the damaged ones', () => {
    diagnoses(`
      filter {
        grok { match => { "message" => "%{WRD}" } }
        #                                 ^^^ undefined-pattern
        json { source = "message" }
        #             ^ error syntax: write =>
        mutate { convert => { "a" => "int" } }
        #                            ^^^^^ invalid-value
        grok { match => { "a" => "%{WRD}", "b" => "x" } }
        #                           ^^^ undefined-pattern
        #                                ^ syntax: comma
      }`);
  });

  test('does not miss options that a stray brace has cut off', () => {
    expect(new Set(codesOf('filter { json { } source => "a" } }'))).toEqual(new Set(['syntax']));
  });

  test.each([
    'filter { mutat { a => <%= @a %> } grok { match => ["a", "%{NOPE}"] } }',
    'grok { match => ["a", "%{NOPE}"] } mutat { }',
  ])('has one diagnostic if it is a template or lacks its section: %s', (text) =>
    expect(codesOf(text)).toEqual(['syntax']),
  );
});

describe('silencing', () => {
  test('covers the named rules on the line, on the next line of code, or in the file', () => {
    diagnoses(`
      # lsw-ignore-file one-item-list
      filter {
        mutat { } # lsw-ignore unknown-plugin
        # lsw-ignore: field-typo, unknown-plugin -- ours
        # It is installed by hand.
        mutat { }
        if [a] in ["b"] { mutat { } } # lsw-ignore field-typo
        #                 ^^^^^ unknown-plugin
        mutat { a => "# lsw-ignore unknown-plugin" }
      # ^^^^^ unknown-plugin
      }`);
  });

  test('leaves syntax alone, as the settings do', () => {
    const [diagnostic] = open('filter { # lsw-ignore syntax', { settings: { rules: { syntax: 'hint' } } }).check();
    expect(diagnostic).toMatchObject({ code: 'syntax', severity: 'error' });
    expect(silencingFix(diagnostic)).toBeUndefined();
  });

  test.each([
    [9, 'filter {\n  grok { match => ["a", "x\n%{WRD}"] }\n}', 2],
    [9, 'filter {\n  grok { match => { "a" => "x"\n  "b" => "%{WRD}" } }\n}', 3],
    [7, 'filter {\n  grok { match => { "a" => "x"\n  "b" => "%{WRD}" } }\n}', 2],
  ])('puts its comment where Logstash %i takes one in %j', (logstash, text, line) => {
    const silenced = applyEdits(text, silencingFix(open(text, { settings: { logstash } }).check()[0])?.edits ?? []);
    expect(silenced.split('\n')[line - 1]).toBe('  # lsw-ignore undefined-pattern');
    expect(codesOf(silenced, { settings: { logstash } })).toEqual([]);
  });
});

test('the rules setting changes a severity', () => {
  diagnoses('filter { mutat { } }\n#        ^^^^^ error unknown-plugin', {
    settings: { rules: { 'unknown-plugin': 'error' } },
  });
});

test(
  'after any edits, nothing throws, and what is remembered gives what a fresh look does',
  { timeout: 120_000 },
  () => {
    const examples = RULES.filter(({ example }) => !example.file).map(({ example }) => dedent(example.bad));
    const edit = fc.record({
      at: fc.nat(),
      cut: fc.nat(12),
      text: fc.constantFrom('', ' ', '"', '{', '}', '[', '%{', 'x', '\n', '#'),
    });
    const { workspace, path } = open('');
    const { workspace: fresh, path: freshPath } = open('');
    const view = (diagnostics) =>
      diagnostics.map(({ code, message, location, fixes }) => [
        code,
        message,
        location.start,
        location.end,
        fixes.length,
      ]);
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...examples), { minLength: 1, maxLength: 4 }),
        fc.array(edit, { maxLength: 3 }),
        (parts, edits) => {
          let text = parts.join('\n');
          for (const { at, cut, text: added } of [{ at: 0, cut: 0, text: '' }, ...edits]) {
            text = text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut);
            workspace.setOpenText(path, text);
            fresh.forgetLayout();
            fresh.setOpenText(freshPath, text);
            expect(view(diagnose(workspace, path, 'pipeline'))).toEqual(view(diagnose(fresh, freshPath, 'pipeline')));
          }
        },
      ),
      { seed: 7, numRuns: 200 },
    );
  },
);
