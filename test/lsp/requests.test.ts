import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { URI } from 'vscode-uri';
import { grok, lines } from '../features/marked';
import { startEditor } from './client';

const LOADS = 'patterns_dir => "/etc/patterns"';
const BLOCK = lines('filter {', '  if [a] {', '    gr$0', '  }', '}');
const labelled = ({ items }, label) => items.find((item) => item.label === label);

describe('the built server, with a capable editor', () => {
  it('completes with snippets, and documents an item when asked', async () => {
    const editor = await startEditor();
    const item = labelled(await (await editor.open('main.conf', BLOCK)).ask('completion'), 'grok');
    expect(item).toMatchObject({
      insertTextFormat: 2,
      textEdit: { newText: 'grok {\n\tmatch => { "message" => "$0" }\n}' },
    });
    const { documentation } = await editor.request('completionItem/resolve', item);
    expect(documentation).toMatchObject({ kind: 'markdown', value: expect.stringMatching(/^\*\*grok\*\* filter/) });

    const options = await (await editor.open('other.conf', 'filter { grok { $0 } }')).ask('completion');
    expect(labelled(options, 'break_on_match').textEdit.newText).toBe('break_on_match => ${1|false,true|}');
    expect(labelled(options, 'add_field').textEdit.newText).toBe('add_field => { "$1" => "$2" }');
  });

  it('finds, shows and renames a pattern across files', async () => {
    const editor = await startEditor({
      files: { 'patterns/own': '\uFEFF# Our own.\n# Digits.\nOWN \\d+\n', 'main.conf': '' },
    });
    const file = await editor.open('main.conf', `# 😀\r\n${grok('😀 %{O$0WN:n}', LOADS)}`);
    const defined = {
      uri: editor.uriOf('patterns/own'),
      range: { start: { line: 2, character: 0 }, end: { line: 2, character: 3 } },
    };
    expect((await file.ask('hover')).contents.value).toMatch(/^```grok-patterns\nOWN \\d\+\n```\n\nDigits\./);
    expect(await file.ask('definition')).toEqual([defined]);
    expect(await file.ask('references', { context: { includeDeclaration: true } })).toHaveLength(2);
    expect(await file.ask('references', { context: { includeDeclaration: false } })).toMatchObject([{ uri: file.uri }]);
    expect(await file.ask('documentHighlight')).toMatchObject([{ kind: 2, range: await file.ask('prepareRename') }]);
    expect(await file.ask('documentLink')).toMatchObject([{ target: defined.uri }]);
    expect(await editor.request('workspace/symbol', { query: 'own' })).toMatchObject([
      { name: 'OWN', location: defined },
    ]);

    const [own, other] = (await file.ask('rename', { newName: 'NEW' })).documentChanges;
    expect(own.textDocument).toEqual({ uri: file.uri, version: 1 });
    expect(file.after(own.edits)).toContain('😀 %{NEW:n}');
    expect(other).toEqual({
      textDocument: { uri: defined.uri, version: null },
      edits: [{ range: defined.range, newText: 'NEW' }],
    });
    await expect(file.ask('rename', { newName: 'INT' })).rejects.toThrow('There is already a built-in pattern INT.');
  });

  it('opens built-in patterns under the scheme that the editor serves', async () => {
    const editor = await startEditor({ initializationOptions: { builtInScheme: 'built-in' } });
    const [{ uri }] = await (await editor.open('main.conf', grok('%{IPOR$0HOST}'))).ask('definition');
    expect(URI.parse(uri).scheme).toBe('built-in');

    const text = readFileSync(URI.parse(uri).fsPath, 'utf8');
    const builtIn = await editor.open(
      uri,
      text.replace('%{IP}', () => '%{I$0P}'),
    );
    expect(await builtIn.ask('definition')).toMatchObject([{ uri }]);
    await expect(builtIn.ask('prepareRename')).rejects.toThrow('IP is built in');
    await editor.errorsBecome(uri, []);
    expect(editor.diagnosticsOf(uri)).toEqual([]);
    expect(await editor.request('workspace/symbol', { query: 'IPORHOST' })).toEqual([]);
  });

  it('outlines, folds, selects, extracts and formats', async () => {
    const editor = await startEditor();
    const file = await editor.open('main.conf', lines('filter {', 'grok{match=>["m","$0ab"]}', '  drop{}', '}'));
    expect(await file.ask('documentSymbol')).toMatchObject([
      { name: 'filter', children: [{ name: 'grok' }, { name: 'drop' }] },
    ]);
    expect(await file.ask('foldingRange')).toEqual([{ startLine: 0, endLine: 2 }]);
    const [{ range, parent }] = await file.ask('selectionRange', { positions: [file.position] });
    expect([
      range.end.character - range.start.character,
      parent.range.end.character - parent.range.start.character,
    ]).toEqual([2, 4]);

    const [extract] = await file.ask('codeAction', { range, context: { diagnostics: [], only: ['refactor'] } });
    expect(file.after(extract.edit.documentChanges[0].edits)).toContain(
      '{ "NEW_PATTERN" => "ab" } match=>["m","%{NEW_PATTERN}"]',
    );

    const options = { tabSize: 4, insertSpaces: true };
    const formatted = lines('filter {', '    grok { match => ["m", "ab"] }', '    drop {}', '}');
    expect(file.after(await file.ask('formatting', { options }))).toBe(formatted);
    const secondLine = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    expect(file.after(await file.ask('rangeFormatting', { options, range: secondLine }))).toBe(
      formatted.replace('    drop {}', '  drop{}'),
    );
  });

  it('serves untitled texts and files outside any workspace, and no other language', async () => {
    const editor = await startEditor({ folders: [], files: { 'patterns/own': 'OWN x\n' } });
    const untitled = await editor.open(
      'untitled:Untitled-1',
      grok('%{O$0WN}', 'pattern_definitions => { "OWN" => "x" }'),
    );
    expect(await untitled.ask('references', { context: { includeDeclaration: true } })).toMatchObject([
      { uri: untitled.uri },
      { uri: untitled.uri },
    ]);
    const loose = await editor.open('conf.d/main.conf', grok('%{O$0WN}', LOADS));
    expect(await loose.ask('definition')).toMatchObject([{ uri: editor.uriOf('patterns/own') }]);
    expect(await (await editor.open('nginx.conf', 'server { $0 }', 'nginx')).ask('completion')).toBeNull();
  });
});

describe('the built server, with an editor that can do little', () => {
  it('answers in plain text, flat lists, simple edits and file addresses', async () => {
    const editor = await startEditor({ capabilities: {} });
    expect(editor.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: false });
    const block = await editor.open('main.conf', BLOCK.replaceAll('\n', '\r\n'));
    const item = labelled(await block.ask('completion'), 'grok');
    expect(item.insertTextFormat).toBeUndefined();
    expect(block.after([item.textEdit])).toContain('    grok {\r\n      match => { "message" => "" }\r\n    }\r\n  }');
    expect((await block.ask('documentSymbol')).map(({ name, containerName }) => [name, containerName])).toEqual([
      ['filter', undefined],
      ['if [a]', 'filter'],
      ['gr', 'if [a]'],
    ]);

    const patterns = await editor.open('own.patterns', 'OWN %{I$0NT}\n');
    expect((await patterns.ask('hover')).contents).toMatchObject({
      kind: 'plaintext',
      value: expect.stringMatching(/^INT /),
    });
    expect(await patterns.ask('definition')).toMatchObject([{ uri: expect.stringMatching(/^file:.*grok-patterns/) }]);
    const { changes } = await patterns.ask('rename', { position: { line: 0, character: 0 }, newName: 'NEW' });
    expect(patterns.after(changes[patterns.uri])).toBe('NEW %{INT}\n');
    expect(editor.registrations).toEqual([]);
  });
});
