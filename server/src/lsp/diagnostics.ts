import * as lsp from 'vscode-languageserver/node';
import { isBuiltInFile } from '../features';
import { memo } from '../memo';
import { pathSitesIn } from '../project/path-sites';
import { shapesProject } from '../project/project';
import { diagnose } from '../rules/diagnose';
import { diagnoseProject } from '../rules/diagnose-project';
import type { Diagnostic } from '../rules/diagnostic';
import type { Source } from '../syntax/source';
import { toRange } from './convert';
import type { Editor } from './editor';
import type { RunInsights } from './run-insights';
import type { OpenFile, Session } from './session';

/** How long typing must pause before the other open files are checked, and Ruby and dictionaries are. */
const PAUSE_MILLIS = 200;

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  hint: lsp.DiagnosticSeverity.Hint,
};
const TAGS = { unnecessary: lsp.DiagnosticTag.Unnecessary, deprecated: lsp.DiagnosticTag.Deprecated };

/** What has been found in one version of an open file. */
interface Findings {
  readonly source: Source | undefined;
  readonly own: readonly Diagnostic[];
  readonly loaded: readonly Diagnostic[];
}

/** Checks an edited file at once, and the other open files once typing pauses. */
export class DiagnosticsPublisher {
  private readonly session: Session;
  private readonly findings = new Map<string, Findings>();
  private readonly edited = new Set<string>();
  /** What each address was last sent, so that nothing is sent twice. */
  private readonly sent = new Map<string, string>();
  private settingsFiles: readonly string[] = [];
  private sweep: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly editor: Editor,
    private readonly insights: RunInsights,
  ) {
    this.session = editor.session;
  }

  /** Call once the settings are known, so that no file is judged by the defaults first. */
  start(): void {
    const { documents } = this.session;
    documents.onDidChangeContent(({ document }) => this.checkSoon(document.uri));
    documents.onDidClose(({ document: { uri } }) => {
      if (this.findings.delete(uri)) this.send(uri, []);
      this.sent.delete(uri);
      this.sweepAfterPause();
    });
    this.session.onChange((path) => {
      if (path === undefined || (!this.session.isOpen(path) && this.mayMatter(path))) this.sweepAfterPause();
    });
    for (const uri of documents.keys()) this.checkSoon(uri);
    this.sweepAfterPause();
  }

  /** The diagnostics of the file's present text. */
  current(file: OpenFile): Diagnostic[] {
    const known = this.findings.get(file.document.uri);
    const { own, loaded } =
      known && known.source === this.session.workspace.source(file.path) ? known : this.check(file);
    return [...own, ...loaded];
  }

  toProtocol({ code, severity, message, location, related, tag }: Diagnostic): lsp.Diagnostic {
    const relatedInformation = this.session.abilities.relatedInformation
      ? related?.map((other) => ({ message: other.message, location: this.editor.toLocation(other.location) }))
      : undefined;
    const range = toRange(location.source, location);
    return {
      range,
      severity: SEVERITIES[severity],
      code,
      source: 'lsw',
      message,
      relatedInformation,
      tags: tag && [TAGS[tag]],
    };
  }

  /** A log that grows must not keep putting the sweep off. */
  private mayMatter(path: string): boolean {
    const { workspace } = this.session;
    if (shapesProject(path) || workspace.projectOf(path).kindOf(path)) return true;
    return this.session.documents.keys().some((uri) => this.loads(uri, path));
  }

  /** A `patterns_dir` takes any file, whatever it looks like. */
  private loads(uri: string, path: string): boolean {
    const { workspace } = this.session;
    const file = this.session.openFile(uri);
    const config = file?.kind === 'pipeline' ? workspace.config(file.path) : undefined;
    return !!config && pathSitesIn(workspace, config).some(({ resolved }) => resolved?.files.includes(path));
  }

  private checkSoon(uri: string): void {
    if (this.edited.has(uri)) return;
    this.edited.add(uri);
    this.sweepAfterPause();
    setImmediate(() => {
      this.edited.delete(uri);
      this.session.attempt(() => {
        const file = this.session.openFile(uri);
        if (file) this.check(file);
      });
    });
  }

  /** One file at a turn, so that requests get in between. Any change starts it over. */
  private sweepAfterPause(): void {
    const { session } = this;
    const step = (uris: readonly string[]): void => {
      const [uri, ...rest] = uris;
      if (uri === undefined) {
        session.attempt(() => this.publishSettingsErrors());
        return;
      }
      this.sweep = setTimeout(() => step(rest));
      session.attempt(() => {
        const file = session.openFile(uri);
        if (file) this.checkLoaded(file, this.check(file));
        else if (this.findings.delete(uri)) this.send(uri, []);
      });
    };
    clearTimeout(this.sweep);
    this.sweep = setTimeout(() => step(session.documents.keys()), PAUSE_MILLIS);
  }

  private check(file: OpenFile): Findings {
    const { workspace, survey } = this.session;
    const { path, kind, document } = file;
    const source = workspace.source(path);
    const known = this.findings.get(document.uri);
    const own = kind === 'patterns' && isBuiltInFile(workspace, path) ? [] : diagnose(workspace, path, kind, survey);
    return this.publish(file, { source, own, loaded: known && known.source === source ? known.loaded : [] });
  }

  private checkLoaded(file: OpenFile, { source }: Findings): void {
    const merge = (loaded: readonly Diagnostic[]): void => {
      const known = this.findings.get(file.document.uri);
      const isCurrent = known?.source === source && source === this.session.workspace.source(file.path);
      if (known && isCurrent) this.publish(file, { ...known, loaded });
    };
    if (file.kind !== 'pipeline') return;
    this.insights
      .loadedDiagnostics(file)
      .then(merge)
      .catch((error: unknown) => this.session.logFault(error));
  }

  private publish({ document: { uri, version } }: OpenFile, findings: Findings): Findings {
    this.findings.set(uri, findings);
    const diagnostics = [...findings.own, ...findings.loaded].map((diagnostic) => this.toProtocol(diagnostic));
    this.send(uri, diagnostics, version);
    return findings;
  }

  /** Those of the settings file, and of `logstash.yml` and `pipelines.yml`. None of them need be open. */
  private publishSettingsErrors(): void {
    const byUri = new Map<string, lsp.Diagnostic[]>();
    for (const project of this.session.workspace.projects()) {
      for (const diagnostic of diagnoseProject(this.session.workspace, project)) {
        memo(byUri, this.session.uriOf(diagnostic.location.source.path), () => []).push(this.toProtocol(diagnostic));
      }
    }
    for (const uri of new Set([...this.settingsFiles, ...byUri.keys()])) this.send(uri, byUri.get(uri) ?? []);
    this.settingsFiles = [...byUri.keys()];
  }

  private send(uri: string, diagnostics: lsp.Diagnostic[], version?: number): void {
    const content = JSON.stringify([version, diagnostics]);
    if (this.sent.get(uri) === content) return;
    this.sent.set(uri, content);
    // It fails only once the editor has gone.
    this.connection.sendDiagnostics({ uri, version, diagnostics }).catch(() => undefined);
  }
}
