import type { Options } from '../catalog/options';
import { type TextSetting, toText } from '../catalog/setting';
import type { PatternDefinition, PatternLibrary } from '../grok/library';
import { locateWhole, type Source } from '../syntax/source';
import type { Resources } from './environment';

/** The patterns that one grok filter or multiline codec sees. */
export interface PatternScope {
  readonly library: PatternLibrary;
  readonly files: readonly Source[];
  readonly inline: readonly PatternDefinition[];
  /** The `patterns_dir` entries that could not be found. Names that they may define cannot be judged. */
  readonly unresolved: readonly TextSetting[];
}

/** Built-ins, then each `patterns_dir` entry, then `pattern_definitions`. */
export function patternScopeOf(options: Options, resources: Resources): PatternScope {
  const glob = options.string('patterns_files_glob') ?? '*';
  const files: Source[] = [];
  const unresolved: TextSetting[] = [];
  for (const entry of options.texts('patterns_dir')) {
    const found = resources.patternFiles(entry.text, glob, options.plugin.source);
    if (found) files.push(...found);
    else unresolved.push(entry);
  }
  const inline = options.entries('pattern_definitions').map(({ key, value }): PatternDefinition => {
    const name = toText(key);
    const body = toText(value);
    const location = locateWhole(name);
    return {
      name: name.text,
      body: { ...body, text: body.text.replace(/\r?\n$|\r$/, '') },
      location,
      origin: 'inline',
    };
  });
  const library = resources.builtInPatterns(options.isEcs).withFiles(files).with(inline);
  return { library, files, inline, unresolved };
}
