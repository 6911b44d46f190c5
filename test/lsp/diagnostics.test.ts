import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { RunInsights } from '../../server/src/lsp/run-insights';
import { grok, lines } from '../features/marked';
import { host } from '../support/host';
import { startEditor } from './client';

const LOADS = 'patterns_dir => "/etc/patterns"';
const UNDEFINED = ['undefined-pattern'];
const [CREATED, CHANGED, DELETED] = [1, 2, 3];

const tellOfDisk = (editor, name: string, type: number) =>
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uriOf(name), type }] });

describe('diagnostics of the built server', () => {
  it('follow the text, have fixes, and go when the file is closed', async () => {
    const editor = await startEditor();
    const file = await editor.open('main.conf', grok('%{NUMBR:n}'));
    await editor.errorsBecome('main.conf', UNDEFINED);
    const [{ range }] = editor.diagnosticsOf('main.conf');
    const [fix] = await file.ask('codeAction', { range, context: { diagnostics: [] } });
    expect(fix).toMatchObject({ kind: 'quickfix', isPreferred: true, diagnostics: [{ range }] });
    expect(file.after(fix.edit.documentChanges[0].edits)).toBe(grok('%{NUMBER:n}'));

    await file.replace('NUMBR', 'NUMBER');
    await editor.errorsBecome('main.conf', []);
    await file.replace('=>', '=');
    await editor.errorsBecome('main.conf', ['syntax']);
    await file.close();
    await editor.errorsBecome('main.conf', []);
  });

  it('can all be fixed on saving', async () => {
    const text = lines('filter {', '  drop { id = "a" }', '  drop { id = "b" }', '}');
    const file = await (await startEditor()).open('main.conf', text);
    const range = { start: file.position, end: file.position };
    const [action] = await file.ask('codeAction', { range, context: { diagnostics: [], only: ['source.fixAll'] } });
    expect(file.after(action.edit.documentChanges[0].edits)).toBe(text.replaceAll('=', '=>'));
  });

  it('have a fix that creates the settings file', async () => {
    const editor = await startEditor();
    const file = await editor.open('main.conf', 'filter { home_$0made {} }');
    const actions = await file.ask('codeAction', {
      range: { start: file.position, end: file.position },
      context: { diagnostics: [] },
    });
    const uri = editor.uriOf('logstash-workbench.json');
    expect(actions.find(({ title }) => title.includes('extraPlugins')).edit.documentChanges).toMatchObject([
      { kind: 'create', uri },
      { textDocument: { uri }, edits: [{ newText: expect.stringContaining('home_made') }] },
    ]);
  });

  it('follow a pattern file, in the editor and on disk', async () => {
    const editor = await startEditor({ files: { 'patterns/own': 'OWN \\d\n' } });
    await editor.open('main.conf', grok('%{OWN}', LOADS));
    const patterns = await editor.open('patterns/own', 'OWN \\d\n');
    await editor.errorsBecome('main.conf', []);
    await patterns.replace('OWN', 'OTHER');
    await editor.errorsBecome('main.conf', UNDEFINED);
    await patterns.close();
    await editor.errorsBecome('main.conf', []);

    expect(editor.registrations).toContain('workspace/didChangeWatchedFiles');
    writeFileSync(join(editor.root, 'patterns/own'), 'OTHER \\d\n');
    await tellOfDisk(editor, 'patterns/own', CHANGED);
    await editor.errorsBecome('main.conf', UNDEFINED);
    writeFileSync(join(editor.root, 'patterns/new'), 'OWN \\d\n');
    await tellOfDisk(editor, 'patterns/new', CREATED);
    await editor.errorsBecome('main.conf', []);
  });

  it("follow each folder's settings", async () => {
    const settings = { old: { logstash: 1 }, new: { logstash: 9 } };
    const editor = await startEditor({ folders: ['old', 'new'], settings });
    for (const folder of ['old', 'new'])
      await editor.open(`${folder}/main.conf`, 'filter { mutate { remove => "a" } }');
    await editor.errorsBecome('old/main.conf', []);
    await editor.errorsBecome('new/main.conf', ['obsolete-option']);
    settings.old.logstash = 8;
    await editor.notify('workspace/didChangeConfiguration', { settings: null });
    await editor.errorsBecome('old/main.conf', ['obsolete-option']);
  });

  it('show what is wrong with the settings file, on that file', async () => {
    const name = 'logstash-workbench.json';
    const editor = await startEditor({ files: { [name]: '{\n  "logstash": 5\n}' } });
    await editor.errorsBecome(name, ['invalid-settings']);
    expect(editor.diagnosticsOf(name)[0].range.start).toEqual({ line: 1, character: 2 });
    rmSync(join(editor.root, name));
    await tellOfDisk(editor, name, DELETED);
    await editor.errorsBecome(name, []);
  });
});

describe('the server', () => {
  /** A host whose every listing of a folder is first shown to `onList`. */
  const watchedHost = (onList) => ({
    ...host,
    files: { ...host.files, list: (folder) => (onList(folder), host.files.list(folder)) },
  });

  it('does not look through the project again because a file grows', async () => {
    const listed: string[] = [];
    const files = { 'logs/app.log': '', 'logs/access_log': '', 'patterns/own': 'OWN \\d\n' };
    const editor = await startEditor({ files, host: watchedHost((folder) => listed.push(folder)) });
    await editor.open('main.conf', grok('%{OWN}', LOADS));
    await editor.errorsBecome('main.conf', []);

    for (const name of Object.keys(files)) {
      writeFileSync(join(editor.root, name), name.startsWith('logs') ? 'a line\n' : 'OTHER \\d\n');
      await tellOfDisk(editor, name, CHANGED);
    }
    await tellOfDisk(editor, '.git/index.lock', CREATED);
    listed.length = 0;
    await editor.errorsBecome('main.conf', UNDEFINED);
    expect(listed).not.toContain(join(editor.root, 'logs'));
  });

  it('adds the errors in Ruby when they arrive, and does not wait for them', async () => {
    let arrive;
    const ruby = vi
      .spyOn(RunInsights.prototype, 'loadedDiagnostics')
      .mockReturnValue(new Promise((resolve) => (arrive = resolve)));
    onTestFinished(() => ruby.mockRestore());
    const editor = await startEditor({ host });
    const text = grok('%{NUMBR}');
    await editor.open('main.conf', text);
    await editor.errorsBecome('main.conf', UNDEFINED);
    const location = { source: { path: join(editor.root, 'main.conf'), text }, start: 0, end: 1 };
    arrive([{ code: 'ruby-syntax', severity: 'error', message: 'unexpected end', location, fixes: [] }]);
    await editor.errorsBecome('main.conf', [...UNDEFINED, 'ruby-syntax']);
  });

  it('logs a fault, and goes on', async () => {
    let isBroken = true;
    const editor = await startEditor({
      host: watchedHost(() => {
        if (isBroken) throw new Error('a fault');
      }),
    });
    const file = await editor.open('main.conf', grok('%{NUM$0BR}'));
    expect(await file.ask('completion')).toBeNull();
    expect(editor.log.join()).toContain('a fault');
    isBroken = false;
    await file.replace('BR', 'BRR');
    expect((await file.ask('completion')).items).toContainEqual(expect.objectContaining({ label: 'NUMBER' }));
    await editor.errorsBecome('main.conf', UNDEFINED);
  });
});
