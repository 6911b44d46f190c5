/** Rewrites what failed cases expect, and proves the new text by running it. */
import { applyEdits, type Edit, type Source, SourceError } from '../syntax/source';
import { DataEditor } from './data/edit-data';
import type { Outcome } from './judge';
import type { Acceptance } from './results';
import { reviseEvents } from './revise';
import type { Suite } from './suite';

export interface Bench {
  read(source: Source): Suite;
  run(suite: Suite, chosen?: readonly number[]): Promise<readonly Outcome[]>;
}

export async function accept(suite: Suite, chosen: readonly number[] | undefined, bench: Bench): Promise<Acceptance> {
  const { source } = suite.data;
  const editor = new DataEditor(suite.data);
  const changes = new Map<number, readonly Edit[]>();
  const refused: { index: number; reason: string }[] = [];
  for (const { testCase, verdict, events } of await bench.run(suite, chosen)) {
    const { index } = testCase.description;
    if (verdict.status === 'passed') continue;
    if (verdict.status !== 'failed') {
      refused.push({ index, reason: verdict.reason.message });
      continue;
    }
    const revised = reviseEvents(testCase, events);
    const [key, value] = suite.format === 'tester' ? ['out', revised[0]] : ['expected', revised];
    const edits = editor.set(testCase.node, key, value);
    if (edits) changes.set(index, edits);
    else refused.push({ index, reason: 'it shares its text with another place through a YAML anchor' });
  }

  while (changes.size > 0) {
    const text = applyEdits(source.text, [...changes.values()].flat());
    const failures = await stillFailing({ path: source.path, text }, [...changes.keys()], bench);
    if (failures.length === 0) return { text, accepted: [...changes.keys()], refused };
    for (const failure of failures) {
      changes.delete(failure.index);
      refused.push(failure);
    }
  }
  return { text: source.text, accepted: [], refused };
}

async function stillFailing(source: Source, changed: number[], bench: Bench): Promise<Acceptance['refused']> {
  try {
    return (await bench.run(bench.read(source), changed)).flatMap(({ testCase, verdict }) => {
      if (verdict.status === 'passed') return [];
      const [difference] = verdict.status === 'failed' ? verdict.differences : [];
      const what = difference && difference.field !== '' ? difference.field : 'the result';
      const reason = `${what} changes from run to run, or cannot be written in this format`;
      return [{ index: testCase.description.index, reason }];
    });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return changed.map((index) => ({ index, reason: `the file would no longer be valid: ${error.message}` }));
  }
}
