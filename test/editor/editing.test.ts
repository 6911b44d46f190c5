import { describe, expect, it } from 'vitest';
import { useEditor } from './harness/start';
import { resultsIn } from './results-page';

const grok = (pattern: string) =>
  `filter {\n  grok {\n    patterns_dir => ["/etc/logstash/patterns"]\n    match => { "message" => "${pattern}" }\n  }\n}\n`;

describe('editing', () => {
  const editor = useEditor({
    settings: { 'files.associations': { 'mine.conf': 'ini' } },
    files: {
      'web/main.conf': grok('%{IP:client} %{NUMBR:bytes} %{TICKET:ticket}'),
      'patterns/extra': '# A ticket of the help desk.\nTICKET [A-Z]+-%{POSINT}\n',
      'ruby/main.conf': 'filter {\n  ruby { code => \'event.set("a", 1\' }\n}\n',
      'other/nginx.conf': 'events { worker_connections 512; }\nhttp {\n  server { listen 80; }\n}\n',
      'other/mine.conf': 'filter {\n  drop { }\n}\n',
    },
  });

  it.each([
    ['other/nginx.conf', 'Properties'],
    ['other/mine.conf', 'Ini'],
    ['patterns/extra', 'Grok Patterns'],
    ['web/main.conf', 'Logstash'],
  ])('opens %s as %s', async (path, language) => {
    await editor.open(path);
    await expect.poll(() => editor.language()).toBe(language);
  });

  it('underlines a misspelt pattern, and mends it', async () => {
    await expect
      .poll(() => editor.problems())
      .toMatchObject([{ line: 4, severity: 'error', message: expect.stringContaining('did you mean NUMBER?') }]);
    await editor.hover('%{NUM$0BR');
    await editor.screenshot('undefined-pattern');
    await editor.runCommand('Auto Fix...');
    await expect.poll(() => editor.text()).toContain('%{NUMBER:bytes}');
    await expect.poll(() => editor.problems()).toEqual([]);
  });

  it('describes a pattern in a hover', async () => {
    expect(await editor.hover('%{TIC$0KET')).toMatch(/A ticket of the help desk[^]*extra/);
    await editor.screenshot('hover');
  });

  it('completes pattern names, own ones first', async () => {
    await editor.moveTo(':ticket}$0');
    await editor.type(' %{');
    await expect.poll(async () => (await editor.completions())[0]).toBe('TICKET');
    await editor.screenshot('completion');
    await editor.type('LOGLEV');
    await editor.press('Enter');
    await expect.poll(() => editor.text()).toContain(':ticket} %{LOGLEVEL}"');
  });

  it('opens a built-in pattern read-only', async () => {
    await editor.moveTo('%{I$0P:');
    await editor.press('F12');
    await expect.poll(() => editor.language()).toBe('Grok Patterns');
    await editor.type('x');
    await editor.page.getByText('Cannot edit in read-only editor').first().waitFor();
  });

  it('follows an unsaved edit of a pattern file', async () => {
    await editor.open('patterns/extra');
    await editor.select('TICKET [');
    await editor.type('RENAMED ');
    await expect
      .poll(() => editor.problems())
      .toContainEqual(expect.objectContaining({ file: 'main.conf', message: expect.stringContaining('TICKET') }));
  });

  it('reports an error in Ruby', async () => {
    await editor.open('ruby/main.conf');
    await expect
      .poll(() => editor.problems())
      .toContainEqual(expect.objectContaining({ line: 2, message: expect.stringMatching(/Ruby/i) }));
  });

  it('shows the Logstash line and ECS mode, and changes them', async () => {
    await expect.poll(() => editor.statusBar()).toContain('Logstash 9 · ECS v8');
    await editor.runCommand('Logstash: Change Logstash Line or ECS Mode');
    await editor.pick('Logstash 7');
    await expect.poll(() => editor.statusBar()).toContain('Logstash 7 · ECS disabled');
  });
});

describe('an untrusted workspace', () => {
  const editor = useEditor({
    trusted: false,
    files: {
      'main.conf':
        'filter {\n  grok { match => { "message" => "%{INT:n}" } }\n  ruby { code => \'event.set("ran", true)\' }\n}\n',
      'main.samples.log': '12\n',
    },
  });
  const results = resultsIn(editor);

  it('runs filters, but no Ruby', async () => {
    await editor.open('main.conf');
    await editor.clickCodeLens('Run pipeline');
    await expect.poll(results.counts).toEqual(['1 not simulated']);
    await expect.poll(results.detail).toMatch(/trust[^]*n "12"/);
    expect(await results.detail()).not.toContain('ran true');
  });
});

describe('the walkthrough', () => {
  const editor = useEditor({ files: { 'README.txt': '' } });
  const results = resultsIn(editor);

  it('leads from log lines to a filter that runs', async () => {
    await editor.runCommand('Welcome: Open Walkthrough...');
    await editor.pick('From a log line to a Logstash filter');
    await editor.page.getByRole('button', { name: 'Open Example Log Lines' }).click();
    await expect.poll(() => editor.text()).toContain('order 10452 paid');
    await editor.screenshot('walkthrough');
    await editor.page.getByText('Get a pattern for them').first().click();
    await editor.page.getByRole('button', { name: 'Suggest Pattern from Samples' }).click();
    await editor.pick('Try it in a new pipeline');
    await expect.poll(results.counts).toEqual(['4 parsed']);
  });
});
