import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { useEditor } from './harness/start';
import { resultsIn } from './results-page';

const CONFIG = `filter {
  grok { match => { "message" => "^%{WORD:verb} %{INT:status:int}$" } }
  if [status] >= 500 {
    mutate { add_tag => ["error"] }
  }
}
`;

const editor = useEditor({ files: { 'web.conf': CONFIG, 'web.samples.log': 'GET 200\nPUT 404\nGET 302\n' } });
const results = resultsIn(editor);
const saved = () => readFileSync(editor.path('web.logstash-test.yaml'), 'utf8');
/** Such as "2/2": how many of the last run passed. */
const summary = () =>
  editor.page
    .locator('.test-explorer .result-summary')
    .innerText()
    .then((text) => /\d+\/\d+/.exec(text)?.[0]);

it('saves chosen rows as cases, which pass', async () => {
  await editor.open('web.conf');
  await editor.clickCodeLens('Run pipeline');
  await expect.poll(results.counts).toEqual(['3 parsed']);
  await results.frame().getByRole('grid').focus();
  await editor.press('Shift+ArrowDown');
  await results.click('Save as Test (2)');
  await expect.poll(() => editor.notifications()).toContain('Saved 2 rows in web.logstash-test.yaml.');
  expect(saved()).toMatch(/GET 200[^]*PUT 404/);
  await editor.runCommand('View: Close All Editors');
  await editor.runCommand('Testing: Focus on Test Explorer View');
  await editor.runCommand('Test: Run All Tests');
  await expect.poll(summary).toBe('2/2');
});

it('shows the coverage of filters and branches', async () => {
  await editor.runCommand('Test: Run All Tests with Coverage');
  await editor.page.locator('.test-coverage-list-item', { hasText: 'web.conf' }).getByText('25').waitFor();
  await editor.screenshot('test-coverage');
});

it('shows a diff at the case when the pipeline changes its result', async () => {
  writeFileSync(editor.path('web.conf'), CONFIG.replace('>= 500', '>= 400'));
  await editor.open('web.logstash-test.yaml');
  await editor.runCommand('Test: Run All Tests');
  await expect.poll(summary).toBe('1/2');
  await editor.page.locator('.test-error-content-widget').click();
  await editor.page.locator('.monaco-diff-editor .editor.modified').getByText('"error"').first().waitFor();
  await editor.screenshot('test-diff');
});

it('accepts the new result at a button', async () => {
  await editor.page.getByText('Accept New Result').first().click();
  await expect.poll(saved).toContain('error');
  await expect.poll(summary).toBe('1/1');
});

it("opens a case's trace in the panel", async () => {
  await editor.page.locator('.testing-run-glyph').last().click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: 'Show Trace in Results Panel' }).hover();
  await editor.press('Enter');
  await expect.poll(results.lines).toEqual(['PUT 404']);
  await results.click('Trace');
  await expect.poll(results.detail).toContain('[status] is 404');
});

it('runs again on each change while continuous run is on', async () => {
  await editor.runCommand('Test: Start Continuous Run');
  writeFileSync(editor.path('web.conf'), CONFIG.replace('verb', 'method'));
  await expect.poll(summary).toBe('0/2');
});
