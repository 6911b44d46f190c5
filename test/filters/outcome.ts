import { lsw, rowsOf, withoutStamps } from '../support/lsw';

/** What some filters make of one sample: its event, the messages of its notes by kind, and the crash if any. */
export async function outcomeOf(filters: string, sample: unknown, options = {}) {
  const [{ events, notes = [], crash }] = await rowsOf(`filter { ${filters} }`, [sample], options);
  const messages = (kind: string) => notes.filter((note) => note.kind === kind).map((note) => note.message);
  const [event] = events.map(withoutStamps);
  return { event, crash, causes: messages('failure'), notSimulated: messages('not-simulated') };
}

/** Why filters keep the run from starting, from the place on. They stand on line 2, from column 1. */
export async function refusalOf(filters: string, { files = {}, flags = '' } = {}) {
  const { code, stderr } = await lsw(`run main.conf ${flags}`, {
    files: { ...files, 'main.conf': `filter {\n${filters}\n}` },
  });
  return code === 2 ? stderr : undefined;
}

/** A quick run that is the same each time. FUZZ_RUNS=200000 makes a long one. */
export const FUZZING = { seed: 20_240_305, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };
