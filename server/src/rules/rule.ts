/** What a rule is. Each lives in a file under checks/, and is listed in index.ts. */
import type { GrokSite, GrokUser } from '../project/grok-sites';
import type { PluginUse } from '../project/plugin-uses';
import type { Settings, Severity } from '../project/settings';
import type { Workspace } from '../project/workspace';
import type { Source } from '../syntax/source';
import type { Condition, Config, SyntaxProblem } from '../syntax/tree';
import type { Diagnostic } from './diagnostic';
import type { Survey } from './survey';

export interface Rule {
  readonly code: string;
  /** The worst that it gives. A finding may be milder. */
  readonly severity: Severity;
  /** What it finds, in one line of Markdown. */
  readonly summary: string;
  /** Why that matters, and what the fix does, in Markdown. */
  readonly explanation: string;
  readonly example: Example;
  /** No setting or comment changes it. */
  readonly isFixed?: true;

  checkSyntaxError?(error: SyntaxProblem, report: Report, file: PipelineFile): void;
  /**
   * Whether it finds anything may rest only on the plugin's text, its patterns, the project's layout and the settings,
   * because a plugin that has passed is not checked again until one of those changes.
   */
  checkPlugin?(use: PluginUse, report: Report, file: PipelineFile): void;
  /** The same holds for a condition. */
  checkCondition?(condition: Condition, report: Report, file: PipelineFile): void;
  /** Each grok expression and pattern definition, in either kind of file. In a pipeline the same holds again. */
  checkGrok?(site: GrokSite, report: Report, file: CheckedFile): void;
  /** Only for a file without syntax errors. It runs after every edit, so it should not read the options of every plugin. */
  checkPipelineFile?(file: PipelineFile, report: Report): void;
  checkPatternFile?(file: PatternFile, report: Report): void;
}

/** Shown on the rule's page, and held against the rule by the tests. */
export interface Example {
  readonly bad: string;
  readonly good: string;
  /** The name of the file that holds them, where it is not a pipeline. */
  readonly file?: string;
  /** Other files of the project, by name. */
  readonly beside?: Readonly<Record<string, string>>;
}

export type Report = (finding: Finding) => void;

export type Finding = Omit<Diagnostic, 'code' | 'severity' | 'fixes'> & Partial<Pick<Diagnostic, 'severity' | 'fixes'>>;

export type CheckedFile = PipelineFile | PatternFile;

interface File {
  readonly workspace: Workspace;
  readonly survey: Survey;
  readonly source: Source;
  readonly settings: Settings;
}

export interface PipelineFile extends File {
  readonly kind: 'pipeline';
  readonly config: Config;
}

export interface PatternFile extends File {
  readonly kind: 'patterns';
  /** The plugins that load it. */
  readonly users: readonly GrokUser[];
  /** One for each definition. */
  readonly sites: readonly GrokSite[];
}
