import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { useEditor } from './harness/start';
import { resultsIn } from './results-page';

const editor = useEditor({
  files: {
    'web/main.conf': 'filter {\n  grok { match => { "message" => "^%{WORD:verb} %{INT:status:int}$" } }\n}\n',
    'slow/main.conf': 'filter {\n  grok { match => { "message" => "^(.*?,){30}x%{INT:n}$" } }\n}\n',
    'slow/main.samples.log': `${'1,'.repeat(60)}x\n`.repeat(40),
    'patterns/web': 'REQUEST %{WORD:verb} %{INT:status}\n',
    'app.log': 'GET 200\nPUT 404\nnoise\n',
    'ssh.log': 'Accepted key for ada from 192.0.2.1 port 50122\nAccepted key for backup from 198.51.100.7 port 40022\n',
  },
});
const results = resultsIn(editor);

it('says what to do when there are no samples, and runs lines as they are typed', async () => {
  await editor.open('web/main.conf');
  await editor.clickCodeLens('Run grok');
  await expect.poll(() => results.textsOf('.empty h2')).toEqual(['No samples yet']);
  await editor.screenshot('results-empty');
  await results.click('Type lines');
  await results.frame().getByLabel('Sample lines').fill('GET 200\nbad');
  await expect.poll(results.counts).toContain('1 tagged as failed');
});

it('remembers the samples of a config', async () => {
  await editor.runCommand('View: Close All Editors');
  await editor.open('web/main.conf');
  await editor.runCommand('Logstash: Run Pipeline on Samples');
  await expect.poll(results.lines).toEqual(['GET 200', 'bad']);
});

it('takes JSON events from the clipboard, and copies an event as JSON', async () => {
  await editor.setClipboard('{"message": "GET 7", "ratio": 1.0}');
  await results.click(/^Samples/);
  await editor.pick('The clipboard');
  await results.frame().getByLabel('JSON events').check();
  await expect.poll(results.detail).toMatch(/ratio 1.0 float status 7 integer/);
  await results.click('Copy as JSON');
  await expect.poll(() => editor.page.evaluate(() => navigator.clipboard.readText())).toContain('"ratio": 1.0,');
  await results.frame().getByLabel('JSON events').uncheck();
});

it('runs the lines that are selected in a log through a pipeline', async () => {
  await results.backToEditor();
  await editor.open('app.log');
  await editor.select('00\nPUT');
  await editor.runCommand('Logstash: Run Selected Lines Through Pipeline');
  await editor.pick('web');
  await expect.poll(results.lines).toEqual(['GET 200', 'PUT 404']);
});

it('tries a pattern of a pattern file', async () => {
  await editor.open('patterns/web');
  await editor.clickCodeLens('Try on samples');
  await editor.setClipboard('POST 201');
  await results.click('Use the clipboard');
  await expect.poll(results.detail).toContain('status "201"');
  expect(await results.title()).toBe('Pattern REQUEST');
});

it('keeps answering during a runaway regex, which ends in a time-out and can be cancelled', async () => {
  await results.backToEditor();
  await editor.open('slow/main.conf');
  await editor.clickCodeLens('Run grok');
  await expect.poll(() => results.textsOf('.row .remark')).toContain('_groktimeout');
  expect(await editor.hover('%{IN$0T')).toContain('INT');
  await results.click('Cancel');
  await expect.poll(results.notices).toEqual([expect.stringMatching(/^Cancelled after \d+ lines?\.$/)]);
});

it('takes the first 100,000 lines, and keeps only those in sight in the page', async () => {
  writeFileSync(
    editor.path('web/main.samples.log'),
    Array.from({ length: 100_500 }, (_, index) => `GET ${index + 1}\n`).join(''),
  );
  await results.backToEditor();
  await editor.open('web/main.conf');
  await editor.clickCodeLens('Run grok');
  await results.click(/^Samples/);
  await editor.pick('main.samples.log');
  await expect.poll(results.counts, { timeout: 120_000 }).toEqual(['100,000 parsed']);
  expect(await results.notices()).toEqual([expect.stringMatching(/first 100,000 lines.*lsw run/)]);
  await results.frame().getByRole('grid').focus();
  await editor.press('End');
  await expect.poll(results.detail).toContain('status 100000 integer');
  expect((await results.lines()).length).toBeLessThan(200);
  await editor.screenshot('results-many');
});

it('suggests a pattern for a log, and tries it in a new pipeline', async () => {
  await results.backToEditor();
  await editor.open('ssh.log');
  await editor.runCommand('Logstash: Suggest Pattern from Samples');
  await editor.pick('Try it in a new pipeline');
  await expect.poll(results.counts).toEqual(['2 parsed']);
  await expect.poll(results.detail).toMatch(/"192.0.2.1"/);
  await editor.screenshot('suggest');
});
