import { join } from 'node:path';
import { holdsVariable } from '../catalog/variables';
import { declaredPipeline } from '../project/pipelines';
import type { Declaration, Project } from '../project/project';
import { SETTINGS_FILE } from '../project/settings-file';
import type { Workspace } from '../project/workspace';
import { nearestName } from '../syntax/nearest-name';
import { positionAt } from '../syntax/source';
import { invalidSettings } from './checks/invalid-settings';
import { syntax } from './checks/syntax';
import { unresolvedPath } from './checks/unresolved-path';
import { toDiagnostic, withSetSeverity } from './diagnose';
import type { Diagnostic } from './diagnostic';
import { RULES } from './index';

/** What is wrong with a project's settings file, its `pipelines.yml` files, and the `logstash.yml` files read so far. */
export function diagnoseProject(workspace: Workspace, project: Project): Diagnostic[] {
  const declared = project.declarations.flatMap((declaration) => checkDeclaration(workspace, declaration));
  const settings = project.settingsFor(join(project.root, SETTINGS_FILE));
  const unreadable = [...project.settingsErrors, ...project.yamlErrors].map(({ message, location }) =>
    toDiagnostic(invalidSettings, { message, location }),
  );
  return [...unreadable, ...checkRuleCodes(workspace, project), ...declared].flatMap(
    (diagnostic) => withSetSeverity(diagnostic, settings) ?? [],
  );
}

/** Nothing for a code that exists. */
export function describeUnknownRule(code: string): string | undefined {
  const codes = RULES.map((rule) => rule.code);
  if (codes.includes(code)) return undefined;
  const meant = nearestName(code, codes);
  return `there is no rule called ${code}${meant ? `: did you mean ${meant}?` : ''}`;
}

function checkRuleCodes(workspace: Workspace, project: Project): Diagnostic[] {
  const source = workspace.source(join(project.root, SETTINGS_FILE));
  if (!source) return [];
  return [...project.settingsFor(source.path).rules.keys()].flatMap((code) => {
    const message = describeUnknownRule(code);
    const start = source.text.indexOf(`"${code}"`) + 1;
    if (message === undefined || start === 0) return [];
    return toDiagnostic(invalidSettings, {
      message,
      location: { source, start, end: start + code.length },
      severity: 'warning',
    });
  });
}

function checkDeclaration(workspace: Workspace, declaration: Declaration): Diagnostic[] {
  const { id, files, configPath, configString, location } = declaration;
  if (configString !== undefined) {
    const [inline] = declaredPipeline(workspace, declaration).configs;
    const [error] = inline?.errors ?? [];
    if (!inline || !error) return [];
    const message = `in line ${positionAt(inline.source, error.start).line} of config.string, ${error.message}`;
    return [toDiagnostic(syntax, { message, location })];
  }
  if (files.length > 0 || configPath === undefined || holdsVariable(configPath)) return [];
  const message = `no config of the pipeline ${id} can be found at ${configPath}: if it is kept elsewhere, say where in pathMappings`;
  return [toDiagnostic(unresolvedPath, { message, location })];
}
