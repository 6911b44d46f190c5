import { expect } from 'vitest';
import { eventFeed } from '../../server/src/engine/feeds';
import { sectionsOf } from '../../server/src/engine/pipeline';
import { Program } from '../../server/src/engine/program';
import { Run } from '../../server/src/engine/run';
import { Timestamp } from '../../server/src/engine/time/timestamp';
import { writeJson } from '../../server/src/engine/values/write-json';
import { parseConfig } from '../../server/src/syntax/parse-config';
import { workspaceWith } from '../support/host';
import { eventsOf, NOW, withoutStamps } from '../support/lsw';

export const ruby = (code, options = '') => `ruby { code => '${code}' ${options} }`;

/** What an expression gives, as a field holds it. */
export async function valueOf(expression, sample = {}, options = {}) {
  const [event] = await eventsOf(ruby(`event.set("value", (${expression}))`), [sample], options);
  if (!event || !('value' in event)) throw new Error(`${expression} gave ${JSON.stringify(event)}`);
  return event.value;
}

/** Compiled filters that stay alive between samples, with a clock that a test can move. */
export async function start(filters, { files = {}, isTrusted = true, stallMillis = 30_000 } = {}) {
  const { workspace, at } = workspaceWith(files, { isTrusted });
  const path = at('main.conf');
  const settings = workspace.settingsFor(path);
  const sections = sectionsOf([parseConfig({ path, text: `filter { ${filters} }` })]);
  const clock = { seconds: Date.parse(NOW) / 1000 };
  const program = await Program.compile(
    [{ id: 'main', sections, settings, resources: workspace.resourcesFor(settings) }],
    { now: () => new Timestamp(clock.seconds, 0), trace: 'steps', limits: { stallMillis } },
  );
  const run = new Run(program, eventFeed(program.entry.world));
  return {
    program,
    clock,
    send: (sample = {}) => run.process([JSON.stringify(sample)]).map(outcomeOf)[0] ?? expect.unreachable(),
    finish: () => outcomeOf(run.finish()),
  };
}

function outcomeOf(row) {
  return {
    events: row.events.map((event) => withoutStamps(JSON.parse(writeJson(event.withMetadata())))),
    notes: row.notes.map(({ kind, message }) => `${kind}: ${message}`),
    logs: row.trace.flatMap((step) => step.details ?? []).map(({ level, message }) => `${level}: ${message}`),
    crash: row.crash?.message,
  };
}
