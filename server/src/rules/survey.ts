import { PatternLibrary } from '../grok/library';
import { memo } from '../memo';
import { type GrokSite, grokSitesOf, type GrokUser, grokUsersIn } from '../project/grok-sites';
import { patternsReachedBy } from '../project/expression-facts';
import { type PipelineFiles, pipelineOf } from '../project/pipelines';
import type { Project } from '../project/project';
import type { Workspace } from '../project/workspace';

/** What takes a look at many files to learn. Share one among the files of a check, for as long as none changes. */
export class Survey {
  private readonly pipelines = new Map<string, PipelineFiles>();
  private readonly users = new Map<Project, Map<string, GrokUser[]>>();
  private readonly definitions = new Map<Project, PatternLibrary>();
  private readonly expressions = new Map<GrokUser, Map<string, GrokSite[]>>();

  constructor(private readonly workspace: Workspace) {}

  pipelineOf(path: string): PipelineFiles {
    const known = this.pipelines.get(path);
    if (known) return known;
    const pipeline = pipelineOf(this.workspace, path);
    const project = this.workspace.projectOf(path);
    for (const { source } of pipeline.configs) {
      if (project.declarationsOf(source.path)[0] === pipeline.declaration) this.pipelines.set(source.path, pipeline);
    }
    return pipeline;
  }

  /** The plugins in the project whose `patterns_dir` loads this file. */
  usersOfPatternFile(path: string): readonly GrokUser[] {
    const project = this.workspace.projectOf(path);
    return memo(this.users, project, () => this.findUsers(project)).get(path) ?? [];
  }

  /** The patterns in all the pattern files of a file's project, loaded or not. */
  definitionsAround(path: string): PatternLibrary {
    const project = this.workspace.projectOf(path);
    return memo(this.definitions, project, () => {
      const files = project.filesOfKind('patterns').flatMap((file) => this.workspace.source(file) ?? []);
      return PatternLibrary.EMPTY.withFiles(files);
    });
  }

  /** The expressions of a plugin, by the name of each pattern that they lead to. */
  expressionsByPattern(user: GrokUser): ReadonlyMap<string, readonly GrokSite[]> {
    return memo(this.expressions, user, () => {
      const byPattern = new Map<string, GrokSite[]>();
      for (const site of grokSitesOf(user).filter(({ definition }) => !definition)) {
        for (const name of patternsReachedBy(site)) memo(byPattern, name, () => []).push(site);
      }
      return byPattern;
    });
  }

  private findUsers(project: Project): Map<string, GrokUser[]> {
    const byFile = new Map<string, GrokUser[]>();
    for (const config of project.filesOfKind('pipeline').flatMap((path) => this.workspace.config(path) ?? [])) {
      for (const user of grokUsersIn(this.workspace, config)) {
        for (const { path } of user.scope.files) memo(byFile, path, () => []).push(user);
      }
    }
    return byFile;
  }
}
