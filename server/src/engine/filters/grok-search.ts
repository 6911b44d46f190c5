/** Matching and storing, for grok and grok_dynamic. */
import type { Options } from '../../catalog/options';
import type { Capture, Grok } from '../../grok/compile';
import { type Match, TimeLimitError } from '../../regex';
import { bracketed } from '../../syntax/field-reference';
import { expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { type Field, field } from '../field';
import type { Filter, FilterContext } from '../filter';
import { leadingFloat, leadingInteger } from '../values/ruby-strings';
import { rubyText } from '../values/text';
import { Float, type Value } from '../values/value';

/** One field, and the patterns to try on it. */
export interface Search {
  readonly source: Field;
  readonly patterns: readonly { readonly grok: Grok; readonly store: (match: Match, event: LogEvent) => void }[];
}

export function compileSearch(source: Field, groks: readonly Grok[], options: Options): Search {
  return { source, patterns: groks.map((grok) => ({ grok, store: compileStore(grok, options) })) };
}

/** Where a capture is stored. */
export function destinationOf(capture: Capture, options: Options): string {
  const target = options.string('target');
  return target ? bracketed(target) + bracketed(capture.field) : capture.field;
}

/** `searchesFor` gives nothing where the filter should leave the event alone. */
export function createGrokFilter(
  options: Options,
  { succeed, fail, trace, timeLimit }: FilterContext,
  searchesFor: (event: LogEvent) => readonly Search[] | undefined,
): Filter {
  const breaksOnMatch = options.boolean('break_on_match');
  const failureTags = options.strings('tag_on_failure');
  const timeoutTags = options.strings('tag_on_timeout');
  const limited = timeLimit(options.number('timeout_millis') ?? 0);
  const unlimited: typeof limited = (work) => work();
  const [limitEvent, limitPattern] =
    options.string('timeout_scope') === 'event' ? [limited, unlimited] : [unlimited, limited];
  let storeError: string | undefined;

  /** Without `break_on_match`, only the last pattern decides. */
  function searchText(text: string, { source, patterns }: Search, event: LogEvent): boolean {
    let matched = false;
    for (const { grok, store } of patterns) {
      const match = limitPattern(() => grok.regex.exec(text));
      trace?.({ kind: 'grok', field: source.text, text, grok, match });
      matched = match !== undefined;
      if (match) store(match, event);
      if (matched && breaksOnMatch) break;
    }
    return matched;
  }

  function searchField(search: Search, event: LogEvent): boolean {
    try {
      const value = event.get(search.source);
      if (!Array.isArray(value)) return searchText(rubyText(value), search, event);
      return [...value].filter((item) => searchText(rubyText(item), search, event)).length > 0;
    } catch (error) {
      storeError = expectEventError(error).message;
      return false;
    }
  }

  function searchEvent(searches: readonly Search[], event: LogEvent): boolean {
    let matched = false;
    for (const search of searches) {
      if (searchField(search, event)) matched = true;
      if (matched && breaksOnMatch) break;
    }
    return matched;
  }

  return {
    apply(event) {
      const searches = searchesFor(event);
      if (!searches) return;
      storeError = undefined;
      let matched: boolean;
      try {
        matched = limitEvent(() => searchEvent(searches, event));
      } catch (error) {
        if (!(error instanceof TimeLimitError)) throw error;
        fail(event, timeoutTags, 'a pattern ran out of time');
        return;
      }
      if (matched) succeed(event);
      else fail(event, failureTags, describeFailure(searches, event));
    },
  };

  function describeFailure(searches: readonly Search[], event: LogEvent): string {
    if (storeError !== undefined) return storeError;
    const names = searches.map(({ source }) => (event.has(source) ? source.text : `${source.text}, which is missing`));
    return names.length === 0 ? 'there is no match option' : `no pattern matches ${names.join(' or ')}`;
  }
}

function compileStore({ captures }: Grok, options: Options): (match: Match, event: LogEvent) => void {
  const keepsEmpty = options.boolean('keep_empty_captures') || options.boolean('empty_captures');
  const overwritten = options.strings('overwrite');
  const stores = captures.map((capture) => ({
    group: capture.group,
    type: capture.type,
    target: field(destinationOf(capture, options)),
    overwrites: overwritten.includes(capture.field),
  }));
  return (match, event) => {
    for (const { group, type, target, overwrites } of stores) {
      const value = convert(match.group(group), type);
      if (!keepsEmpty && (value === null || value === '')) continue;
      const old = overwrites ? undefined : event.get(target);
      // Beside a value of any other type the capture is silently lost.
      if (old == null) event.set(target, value);
      else if (Array.isArray(old)) event.set(target, [...old, value]);
      else if (typeof old === 'string') event.set(target, [old, value]);
    }
  };
}

function convert(text: string | undefined, type: Capture['type']): Value {
  if (text === undefined) return null;
  if (type === 'string') return text;
  return type === 'int' ? leadingInteger(text) : new Float(leadingFloat(text));
}
