import { describe, expect, it } from 'vitest';
import { useEditor } from './harness/start';

const files = {
  'web.logstash': `# Requests of the web servers
filter {
  if [log][file] =~ /access\\.log$/ {
    grok { match => { "message" => "^%{IPORHOST:client} took %{NUMBER:millis:int}" } }
  }
  ruby { code => "event.cancel unless event.get('client') # no client" id => "last" }
}
`,
  'web.patterns': 'REQUEST_ID req-%{UUID:trace}\n',
};

describe.each(['dark', 'light'] as const)('colouring in the %s theme', (theme) => {
  const editor = useEditor({ files, theme });
  const distinctColours = async (...texts) =>
    new Set(await Promise.all(texts.map((text) => editor.colourOf(text)))).size;

  it('opens a *.logstash file as Logstash, with colours for grok and Ruby', async () => {
    await editor.open('web.logstash');

    await expect.poll(() => editor.language()).toBe('Logstash');
    await expect.poll(() => distinctColours('Requests', 'filter', 'grok', 'IPORHOST', 'millis', 'unless')).toBe(6);
    expect(await editor.colourOf('last')).toBe(await editor.colourOf('message'));
    await editor.screenshot(`colouring-${theme}`);
  });

  it('opens a *.patterns file as Grok Patterns', async () => {
    await editor.open('web.patterns');

    await expect.poll(() => editor.language()).toBe('Grok Patterns');
    await expect.poll(() => distinctColours('REQUEST_ID', 'req-', 'trace')).toBe(3);
  });
});
