import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { useEditor } from './harness/start';
import { notesIn, opacityOf, resultsIn } from './results-page';

const folder = join(import.meta.dirname, '../../examples');

describe('the example', () => {
  const editor = useEditor({ folder });
  const results = resultsIn(editor);

  it('runs whole from a CodeLens, on the samples beside it', async () => {
    await editor.open('shop.conf');
    await editor.clickCodeLens('Run pipeline');
    await expect.poll(results.counts).toEqual(['3 parsed', '1 tagged as failed', '1 dropped']);
    expect(await results.frame().getByLabel('Input').inputValue()).toBe('file');
    await expect.poll(results.detail).toContain('took 182 integer');
    expect(await results.detail()).toContain('id "DE-10452"');
    expect(await results.detail()).toMatch(/@metadata time "2026.*Would reach elasticsearch index => shop-2026.03.14/);
    expect(await results.frame().locator('#row-0 [title="[client][ip]"]').innerText()).toBe('203.0.113.7');
    await expect.poll(() => notesIn(editor)).toContainEqual(expect.stringContaining('4 of 5 matched'));
    await editor.screenshot('results-dark');
  });

  it('filters by a count and by a search', async () => {
    await results.click(/1 dropped/);
    await expect.poll(results.lines).toEqual([expect.stringContaining('heartbeat')]);
    await results.click(/1 dropped/);
    await results.frame().getByLabel('Search').fill('FAILURE');
    await expect.poll(results.lines).toEqual([expect.stringContaining('declined'), expect.stringContaining('kiosk')]);
    await results.frame().getByLabel('Search').fill('');
  });

  it('has a column for each field', async () => {
    await results.click('Table');
    await expect.poll(() => results.textsOf('.heads .cell')).toContain('[order][id]');
    await expect.poll(() => results.textsOf('#row-1 .cell')).toContain('"FR-10453"');
    await editor.screenshot('results-table');
    await results.click('Filters');
    await expect
      .poll(() => results.textsOf('.timings tr'))
      .toContainEqual(expect.stringMatching(/grok .* 4 of 5 matched/));
    expect(await results.textsOf('.timings strong')).toEqual(['slowest']);
    await editor.screenshot('results-filters');
    await results.click('Lines');
  });

  it('traces a line that is chosen by keyboard, and reveals a step', async () => {
    await results.frame().getByRole('grid').focus();
    await editor.press('End', 'ArrowUp');
    await results.click('Trace');
    await expect.poll(results.detail).toMatch(/if \[took\] > 2000 true .*\[took\] is 2310 .*mutate .*tags \["slow"\]/);
    expect(await results.detail()).toContain('pattern 1 matched message');
    await editor.screenshot('results-trace');
    await results.click('translate');
    await expect.poll(() => editor.statusBar()).toContainEqual(expect.stringMatching(/^Ln 29, .*9 selected/));
    await results.click('Events');
  });

  it('says why a line did not match, and mends the pattern', async () => {
    await results.chooseLine(5);
    await expect.poll(() => results.textsOf('.miss mark')).toEqual([expect.stringContaining('kiosk')]);
    await editor.screenshot('results-miss');
    await results.click(/IPORHOST/);
    await expect.poll(results.counts).toEqual(['4 parsed', '1 dropped', '1 changed']);
  });

  it('follows unsaved edits of a dictionary and a pattern file', async () => {
    await results.backToEditor();
    await editor.open('outcomes.yml');
    await editor.select('success');
    await editor.type('fine');
    await expect.poll(results.counts).toEqual(['4 parsed', '1 dropped', '3 changed']);
    await editor.open('patterns/shop.patterns');
    await editor.select('A-Z');
    await editor.type('DE');
    await expect.poll(results.counts).toEqual(['2 parsed', '2 tagged as failed', '1 dropped', '2 changed']);
  });

  it('keeps the last result, marked stale, while the config is broken', async () => {
    await editor.open('shop.conf');
    await editor.select('patterns_dir =>');
    await editor.type('patterns_dir =');
    await expect.poll(results.notices).toEqual(['shop.conf:12 write => here, not =', expect.stringContaining('Stale')]);
    expect(await results.lines()).toHaveLength(5);
    await editor.screenshot('results-stale');
    await editor.type('>');
    await expect.poll(results.notices).toEqual([]);
  });

  it('follows unsaved edits of the samples', async () => {
    await editor.open('shop.samples.log');
    await editor.select('heartbeat');
    await editor.type('pulse');
    await expect.poll(results.lines).toContainEqual(expect.stringContaining('pulse'));
  });

  it('opens all events as a document', async () => {
    await results.click('Open all');
    await expect.poll(() => editor.text()).toContain('"outcome":"fine"');
  });
});

describe('a selected filter, in a light theme', () => {
  const editor = useEditor({
    theme: 'light',
    files: {
      'conf.d/10-parse.conf': 'filter {\n  grok { match => { "message" => "^%{WORD:verb} %{GREEDYDATA:rest}" } }\n}\n',
      'conf.d/20-web.conf':
        'filter {\n  if [type] == "web" {\n    kv { source => "rest" }\n  }\n  mutate { uppercase => ["verb"] }\n}\n',
      'conf.d/web.samples.log':
        'get status=200\nput <img src=x onerror=alert(1)> [open](command:workbench.action.closeWindow)\n',
    },
  });
  const results = resultsIn(editor);

  it('runs after the files before it, and shows its own effect', async () => {
    await editor.open('conf.d/20-web.conf');
    await editor.moveTo('upper$0case');
    await editor.runCommand('Logstash: Run Filter on Samples');
    await expect.poll(results.title).toBe('mutate at 20-web.conf:5');
    await expect.poll(results.detail).toMatch(/What the selection did ~ ?verb "get" → "GET" Event/);
    await editor.screenshot('results-light');
  });

  it('shows HTML and links in a sample as text', async () => {
    await results.chooseLine(2);
    await expect
      .poll(results.detail)
      .toContain('<img src=x onerror=alert(1)> [open](command:workbench.action.closeWindow)');
    expect(await results.frame().locator('img, a').count()).toBe(0);
  });

  it('runs alone at one switch', async () => {
    await results.frame().getByLabel('Run alone').check();
    await expect.poll(results.detail).toContain('It changed no field.');
    await results.frame().getByLabel('Run alone').uncheck();
  });

  it('names the condition that keeps all lines out, until a starting field lets them in', async () => {
    await results.backToEditor();
    await editor.clickCodeLens('Run kv');
    await expect.poll(results.causes).toEqual(['2 lines if [type] == "web" is false 20-web.conf:2']);
    await expect.poll(() => opacityOf(editor, 'kv')).toBe('0.45');
    await editor.screenshot('results-unreached');
    await results.frame().getByLabel('Starting fields').fill('type=web');
    await expect.poll(results.detail).toMatch(/\+ ?status "200"/);
    await expect.poll(() => opacityOf(editor, 'kv')).toBe('1');
  });

  it('shows in a hover, as text, what a reference captured in the samples', async () => {
    await results.backToEditor();
    await editor.open('conf.d/10-parse.conf');
    expect(await editor.hover('%{GREEDY$0DATA')).toContain(
      '<img src=x onerror=alert(1)> [open](command:workbench.action.closeWindow)',
    );
    expect(await editor.page.locator('.monaco-hover img, .monaco-hover a[data-href*="closeWindow"]').count()).toBe(0);
    await editor.screenshot('hover-light');
  });
});
