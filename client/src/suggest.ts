import { env, ProgressLocation, Range, SnippetString, type TextEditor, ViewColumn, window, workspace } from 'vscode';
import type { PatternSuggestion, Samples } from '../../server/src/protocol';
import { asPlainText } from './format';
import { ourEditor, selectedLinesOf } from './run-commands';
import type { RunController } from './run-controller';
import type { SampleMemory } from './sample-memory';
import { type Server, unsavedTexts } from './server';

interface Parts {
  readonly server: Server;
  readonly samples: SampleMemory;
  readonly runs: RunController;
}

/** Proposes a pattern for the lines of the active log, or for the samples of the active config. */
export async function suggestPattern({ server, samples: memory, runs }: Parts): Promise<void> {
  const editor = ourEditor();
  const uri = editor?.document.uri.toString();
  const samples = uri
    ? (await memory.optionsFor(uri)).samples
    : (linesOf(window.activeTextEditor ?? window.visibleTextEditors[0]) ?? runs.spec?.samples);
  if (!samples) {
    void window.showInformationMessage(
      'Select some lines of a log first, or give this file samples with "Logstash: Choose Samples".',
    );
    return;
  }
  const suggestion = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Looking for a pattern' },
    () => server.request('logstash/suggest', { uri, samples, unsaved: unsavedTexts() }),
  );
  if (suggestion.advice) void window.showInformationMessage(asPlainText(suggestion.advice));

  const actions = [
    ...(editor ? [{ label: '$(insert) Insert at the cursor', act: () => insert(editor, suggestion) }] : []),
    { label: '$(play) Try it in a new pipeline', act: () => tryInNewPipeline(suggestion, samples, runs) },
    { label: '$(copy) Copy it', act: () => env.clipboard.writeText(suggestion.pattern) },
  ];
  const chosen = await window.showQuickPick(actions, {
    title: suggestion.pattern,
    placeHolder: 'This pattern matches every sample',
  });
  await chosen?.act();
}

/** The selection, or with none the whole log. */
function linesOf(editor: TextEditor | undefined): Samples | undefined {
  if (!editor) return undefined;
  const { document, selection } = editor;
  if (!selection.isEmpty) return { kind: 'text', text: selectedLinesOf(editor) };
  return document.uri.scheme === 'file'
    ? { kind: 'file', uri: document.uri.toString() }
    : { kind: 'text', text: document.getText() };
}

/** Inside a string only the pattern is wanted; elsewhere, a filter around it. */
async function insert(editor: TextEditor, { pattern }: PatternSuggestion): Promise<void> {
  const { document, selection } = editor;
  const before = document.getText(new Range(selection.start.with({ character: 0 }), selection.start));
  const isInString = /^(?:[^"'#]|"(?:\\"|[^"])*"|'(?:\\'|[^'])*')*["'](?:\\.|[^"'])*$/.test(before);
  const text = document.languageId !== 'logstash' || isInString ? pattern : grokFilter(pattern, '\t');
  await editor.insertSnippet(new SnippetString().appendText(text));
}

async function tryInNewPipeline({ pattern }: PatternSuggestion, samples: Samples, runs: RunController): Promise<void> {
  const content = `filter {\n  ${grokFilter(pattern, '  ').replaceAll('\n', '\n  ')}\n}\n`;
  const document = await workspace.openTextDocument({ language: 'logstash', content });
  await window.showTextDocument(document, ViewColumn.One);
  await runs.start(document.uri.toString(), { kind: 'pipeline' }, samples);
}

function grokFilter(pattern: string, indent: string): string {
  return `grok {\n${indent}match => { "message" => "${pattern}" }\n}`;
}
