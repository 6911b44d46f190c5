import { holdsVariable } from '../catalog/variables';
import { Program } from '../engine/program';
import { Timestamp } from '../engine/time/timestamp';
import { pathSitesOf } from '../project/path-sites';
import { type PluginUse, pluginUsesOf } from '../project/plugin-uses';
import type { Workspace } from '../project/workspace';
import { type Location, SourceError } from '../syntax/source';
import { invalidDictionary } from './checks/invalid-dictionary';
import { openPipelineFile, settle, toDiagnostic } from './diagnose';
import type { Diagnostic } from './diagnostic';
import type { Finding, PipelineFile } from './rule';
import { onWrittenPath } from './support/named-files';
import { filterRefusals } from './support/refusals';
import { Survey } from './survey';

/** The `invalid-dictionary` diagnostics of a pipeline file. */
export async function diagnoseDictionaries(workspace: Workspace, path: string): Promise<Diagnostic[]> {
  const file = openPipelineFile(workspace, path, new Survey(workspace));
  if (!file || file.config.errors.length > 0 || file.settings.rules.get(invalidDictionary.code) === 'off') return [];
  const found: Diagnostic[] = [];
  for (const use of pluginUsesOf(file.config, file.settings)) {
    if (use.plugin.name.text !== 'translate' || filterRefusals(use).length > 0) continue;
    const [site] = pathSitesOf(workspace, use);
    if (!site?.resolved || holdsVariable(site.written.text)) continue;
    const findings = await findFaults(use, site.written.location, file);
    found.push(...findings.map((finding) => toDiagnostic(invalidDictionary, finding)));
  }
  return found.length > 0 ? settle(found, file) : [];
}

/** Starts the filter as `lsw run` does, so that the two cannot disagree. */
async function findFaults({ plugin }: PluginUse, path: Location, file: PipelineFile): Promise<Finding[]> {
  const { workspace, settings, source } = file;
  const findings: Finding[] = [];
  const note = (message: string, location: Location, severity: 'error' | 'warning'): void => {
    // What is wrong with the other options is for the other rules.
    if (location.source === source && location.start !== path.start) return;
    findings.push({ ...onWrittenPath({ message, location }, path), severity });
  };
  const sections = { input: [], filter: [plugin], output: [] };
  try {
    await Program.compile([{ id: 'main', sections, settings, resources: workspace.resourcesFor(settings) }], {
      now: () => Timestamp.fromMillis(0),
      warn: (message, location) => note(message, location, 'warning'),
    });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    note(error.message, error.location, 'error');
  }
  // Only the first finding in one place is kept, and a refusal matters most.
  return findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}
