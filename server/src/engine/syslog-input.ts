import { Options } from '../catalog/options';
import { compileGrok } from '../grok/compile';
import type { Action } from './common-options';
import { expectEventError } from './errors';
import type { LogEvent } from './event';
import { field } from './field';
import { compileSearch } from './filters/grok-search';
import { placeOf, type Scope } from './scope';
import { rubyText } from './values/text';

/** Unlike other inputs, syslog parses each line itself. We run a `grok_pattern` that is given, and say so if none is. */
export function compileSyslogParsing(options: Options, { state, resources }: Scope): Action {
  const pattern = options.has('grok_pattern') ? options.text('grok_pattern') : undefined;
  const name = options.text('syslog_field');
  if (!pattern || !name) {
    const note = {
      ...placeOf(options.plugin),
      kind: 'not-simulated',
      message: 'it would parse the syslog header, which stays in message here',
    } as const;
    return () => state.note(note);
  }
  const grok = compileGrok(pattern, resources.builtInPatterns(options.isEcs));
  const storing = new Options(options.plugin, undefined, options.dialect, new Map([['overwrite', name]]));
  const { source, patterns } = compileSearch(field(name.text), [grok], storing);

  function parse(event: LogEvent): boolean {
    try {
      const match = grok.regex.exec(rubyText(event.get(source)));
      if (match) for (const { store } of patterns) store(match, event);
      return match !== undefined;
    } catch (error) {
      expectEventError(error);
      return false;
    }
  }

  return (event) => {
    if (!parse(event)) event.tag('_grokparsefailure_sysloginput');
  };
}
