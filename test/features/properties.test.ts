import assert from 'node:assert';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as features from '../../server/src/features';
import { diagnose } from '../../server/src/rules/diagnose';
import { parseConfig } from '../../server/src/syntax/parse-config';
import { applyEdits, type Span, textOf } from '../../server/src/syntax/source';
import type { Config, SyntaxNode } from '../../server/src/syntax/tree';
import { childrenOf, walk } from '../../server/src/syntax/walk';
import { workspaceWith } from '../support/host';
import { configs, mutationsOf } from './arbitraries';
import { lines } from './marked';

/** FUZZ=20 makes the runs twenty times as long, under another seed. */
const EFFORT = Number(process.env.FUZZ ?? 1);
const runs = (count: number) => ({ seed: 7 * EFFORT, numRuns: count * EFFORT });
const TIME = { timeout: 60_000 * EFFORT };

const parse = (text: string, isLogstash7 = false) => parseConfig({ path: 'main.conf', text }, isLogstash7);
const soundConfigs = fc.oneof(configs, mutationsOf(configs)).filter((text) => parse(text).errors.length === 0);
const holds = (outer: Span, inner: Span) =>
  outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;

describe('the parser', TIME, () => {
  function checkSpans(parent: Span, children: readonly SyntaxNode[]) {
    let { start } = parent;
    for (const child of children) {
      assert(holds({ start, end: parent.end }, child), `a ${child.kind} at ${child.start} is out of place`);
      checkSpans(child, childrenOf(child));
      start = child.end;
    }
  }

  it('never throws, and keeps its spans nested and in order', () => {
    const property = fc.property(mutationsOf(configs), fc.boolean(), (text, isLogstash7) => {
      const { sections, errors, comments } = parse(text, isLogstash7);
      const whole = { start: 0, end: text.length };
      checkSpans(whole, sections);
      assert([...errors, ...comments].every((span) => holds(whole, span)));
    });
    fc.assert(property, runs(1500));
  });

  it('loses nothing of a sound text but blanks and punctuation', () => {
    const property = fc.property(soundConfigs, (text) => {
      const { sections, comments } = parse(text);
      const characters = text.split('');
      const cover = ({ start, end }: Span) => characters.fill(' ', start, end);
      comments.forEach(cover);
      for (const section of sections) walk(section, (node) => tokensOf(node).forEach(cover));
      expect(characters.join('')).toMatch(/^[ \t\r\n{}[\](),!]*$/);
    });
    fc.assert(property, runs(400));
  });

  function tokensOf(node): Span[] {
    if ('text' in node) return [node];
    return [node.keyword, node.name, node.arrow, node.operator, ...(node.operators ?? [])].filter(Boolean);
  }
});

describe('formatting', TIME, () => {
  const meaningOf = ({ source, sections, comments, errors }: Config) =>
    JSON.stringify([sections, errors, comments.map((comment) => textOf(source, comment))], (key, value) =>
      ['start', 'end', 'source'].includes(key) ? undefined : value,
    );

  it('keeps the tree, the comments and what Logstash 7 reads, and is stable', () => {
    const property = fc.property(soundConfigs, (text) => {
      const formatted = applyEdits(text, features.formatConfig(parse(text)));
      expect(meaningOf(parse(formatted))).toBe(meaningOf(parse(text)));
      expect(features.formatConfig(parse(formatted))).toEqual([]);
      if (parse(text, true).errors.length === 0) expect(parse(formatted, true).errors).toEqual([]);
    });
    fc.assert(property, runs(600));
  });
});

describe('at any offset of half-typed or damaged text, no feature throws or points outside', TIME, () => {
  const PIPELINE = lines(
    'input { pipeline { address => in } stdin { codec => multiline { pattern => "^%{INT}" } } }',
    'filter { # note',
    '  grok { patterns_dir => "own" pattern_definitions => { "A" => "x" } match => ["m", "%{A:[a][b]:int}(?<c>.)"] }',
    '  if "t" in [tags] and !([a][b] =~ /x/) { date { match => ["c", "MMM d"] } }',
    '  else { mutate { rename => { "c" => "%{+yyyy}%{c}" } } }',
    '}',
    'output { pipeline { send_to => [in] } }',
  );
  const PATTERNS = lines('# Example: 1', 'OWN (?:%{INT:n:int}|%{OTHER})', 'OTHER %{OWN=a{2}} (?<b>\\d)');
  const TRIALS = { sampleCaptures: () => Promise.resolve([]), exampleMatch: () => Promise.resolve(undefined) };

  function exerciser(name: string, kind: 'pipeline' | 'patterns') {
    const { workspace, at } = workspaceWith({ 'main.conf': PIPELINE, own: PATTERNS });
    return async (text: string, offsets: number[]) => {
      workspace.setOpenText(at(name), text);
      const file = features.editedFile(workspace, at(name), kind);
      assert(file);
      const whole = { start: 0, end: text.length };
      const diagnostics = diagnose(workspace, at(name), kind);
      checkOutline(whole, features.outline(file));
      features.folds(file);
      features.workspaceSymbols(workspace, '');
      assert(features.links(file).every(({ span }) => holds(whole, span)));
      for (const offset of offsets) await exerciseAt(file, diagnostics, offset);
    };
  }

  function checkOutline(parent: Span, items: readonly features.OutlineItem[]) {
    for (const { name, span, nameSpan, children } of items) {
      assert(name !== '' && holds(parent, span) && holds(span, nameSpan), `the outline's ${name} is out of place`);
      checkOutline(span, children);
    }
  }

  async function exerciseAt(file: features.EditedFile, diagnostics, offset: number) {
    const { source } = file;
    const cursor = { start: offset, end: offset };
    const whole = { start: 0, end: source.text.length };
    const offered = features.completions(file, offset);
    offered[0]?.documentation?.();
    for (const { span } of offered.slice(0, 1)) {
      assert(
        holds(whole, span) && holds(span, cursor) && !/[\r\n]/.test(textOf(source, span)),
        `completion at ${offset}`,
      );
    }
    assert(holds(whole, (await features.hover(file, offset, TRIALS))?.span ?? whole));
    const occurrences = [...features.references(file, offset), ...features.highlights(file, offset)];
    for (const location of [...features.definitions(file, offset), ...occurrences.map((each) => each.location)]) {
      assert(holds({ start: 0, end: location.source.text.length }, location));
    }
    assert(features.selectionRanges(file, offset).every((span) => holds(whole, span) && holds(span, cursor)));
    features.rename(file, offset, 'NEW');
    features.extractPattern(file, { start: offset, end: Math.min(offset + 3, whole.end) });
    features.quickFixes(diagnostics, cursor);
  }

  const upTo = (last: number) => Array.from({ length: last + 1 }, (_, index) => index);

  describe.each([
    ['main.conf', 'pipeline', PIPELINE],
    ['own', 'patterns', PATTERNS],
  ] as const)('of %s', (name, kind, text) => {
    it('as it is typed', async () => {
      const exercise = exerciser(name, kind);
      for (const end of upTo(text.length)) await exercise(text.slice(0, end), [end, Math.floor(end / 2)]);
    });

    it('after mutations', async () => {
      const exercise = exerciser(name, kind);
      const texts = mutationsOf(kind === 'pipeline' ? fc.oneof(fc.constant(text), configs) : fc.constant(text));
      const property = fc.asyncProperty(texts, (damaged) =>
        exercise(damaged, upTo(Math.min(damaged.length, text.length))),
      );
      await fc.assert(property, runs(25));
    });
  });
});
