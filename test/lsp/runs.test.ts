import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NOW } from '../support/lsw';
import { startEditor } from './client';

const CONFIG = 'filter { grok { match => { "message" => "%{SYSLOGPROG} %{I$0NT:count}" } } }';
const samples = { kind: 'text', text: 'cron 12\nsshd 12\nnoise' };
const PATIENCE = { timeout: 40_000 };

async function startRun(settings = {}) {
  const editor = await startEditor({ files: { 'main.conf': CONFIG.replace('$0', '') }, settings: { '.': settings } });
  const spec = { uri: editor.uriOf('main.conf'), target: { kind: 'pipeline' }, samples, isAlone: false, now: NOW };
  await editor.request('logstash/run', { spec, isRerun: false, unsaved: [] });
  const rows = () => editor.request('logstash/rows', { search: '', start: 0, count: 9, withCells: false });
  await expect.poll(async () => (await rows()).total, PATIENCE).toBe(3);
  return editor;
}

test("a run that comes first of all already has the editor's settings", async () => {
  const editor = await startRun({ logstash: 7 });
  const { json } = await editor.request('logstash/rowDetail', { index: 0 });
  expect(JSON.parse(json)).toMatchObject({ program: 'cron', count: '12' });
});

test('rows that are saved as a test pass, and are found', async () => {
  const editor = await startRun();
  const { uri } = await editor.request('logstash/saveAsTest', { indexes: [0, 2], unsaved: [] });
  expect(readFileSync(join(editor.root, 'main.logstash-test.yaml'), 'utf8')).toMatch(
    /cron 12[^]*noise[^]*_grokparsefailure/,
  );
  expect(await editor.request('logstash/tests', { unsaved: [] })).toMatchObject([{ uri, cases: [{}, {}] }]);
  const covered = await editor.request('logstash/runTests', {
    key: 1,
    files: [{ uri }],
    withCoverage: true,
    unsaved: [],
  });
  expect(covered).toMatchObject([{ points: [{ name: 'grok', hits: 2 }] }]);
});

test('a hover shows what a reference captured in the attached samples', async () => {
  const editor = await startEditor();
  const file = await editor.open('main.conf', CONFIG);
  await editor.request('logstash/attachSamples', { uri: file.uri, options: { samples } });
  await expect
    .poll(async () => (await file.ask('hover')).contents.value, PATIENCE)
    .toMatch(/In your samples[^]*`12`.*2/);
});

test('an error in Ruby comes from a worker', async () => {
  const editor = await startEditor();
  await editor.open('main.conf', `filter { ruby { code => 'event.set("a", 1' } }`);
  await expect.poll(() => editor.diagnosticsOf('main.conf'), PATIENCE).toMatchObject([{ code: 'ruby-syntax' }]);
});

test('so does one in a dictionary', async () => {
  const editor = await startEditor({ files: { 'codes.yml': '- a list' } });
  await editor.open('main.conf', 'filter { translate { source => "code" dictionary_path => "codes.yml" } }');
  await editor.errorsBecome('main.conf', ['invalid-dictionary']);
});
