import { regexText } from '../../catalog/coerce';
import type { Options } from '../../catalog/options';
import { type TextSetting, toText } from '../../catalog/setting';
import type { Match, Regex } from '../../regex';
import { EventError } from '../errors';
import type { LogEvent } from '../event';
import { compileTemplate } from '../sprintf';
import { compileWrittenRegex, createRegexCache, replaceMatches } from '../written-regex';

export interface Substitution {
  readonly name: string;
  readonly substitute: (text: string, event: LogEvent) => string;
}

export function readSubstitutions(options: Options): Substitution[] {
  const items = options.items('gsub');
  const substitutions: Substitution[] = [];
  for (let index = 0; index < items.length; index += 3) {
    const [name, pattern, replacement] = items.slice(index, index + 3);
    if (!name || !pattern || !replacement) {
      throw options.error('gsub', 'gsub takes a list in threes: a field, a regex and its replacement');
    }
    const regexOf = compilePattern(regexText(pattern));
    const replacementOf = compileTemplate(toText(replacement).text);
    substitutions.push({
      name: toText(name).text,
      substitute: (text, event) => gsub(text, regexOf(event), replacementOf(event)),
    });
  }
  return substitutions;
}

function compilePattern(pattern: TextSetting): (event: LogEvent) => Regex {
  if (!pattern.text.includes('%{')) {
    const regex = compileWrittenRegex(pattern);
    return () => regex;
  }
  const template = compileTemplate(pattern.text);
  const cached = createRegexCache();
  return (event) => cached(template(event));
}

function gsub(text: string, regex: Regex, replacement: string): string {
  if (!replacement.includes('\\')) return replaceMatches(text, regex, () => replacement);
  return replaceMatches(text, regex, (match) =>
    replacement.replace(/\\(?:k<([^>]*)>|[\d&`'\\+])/g, (escape, name: string | undefined) =>
      name === undefined ? expandEscape(escape.charAt(1), text, regex, match) : namedGroup(name, regex, match),
    ),
  );
}

function expandEscape(letter: string, text: string, { groupNames }: Regex, match: Match): string {
  if (letter === '\\') return letter;
  if (letter === '`') return text.slice(0, match.start);
  if (letter === "'") return text.slice(match.end);
  if (letter === '&' || letter === '0') return text.slice(match.start, match.end);
  if (letter === '+') return lastCapture(match, groupNames.map((_name, group) => group).slice(1));
  const isUsable = Number(letter) < groupNames.length && groupNames.every((name) => name === undefined);
  return isUsable ? (match.group(Number(letter)) ?? '') : '';
}

function namedGroup(name: string, { groupNames }: Regex, match: Match): string {
  const groups = groupNames.flatMap((candidate, group) => (candidate === name ? group : []));
  if (groups.length === 0) throw new EventError(`the regex has no group called ${name}`);
  return lastCapture(match, groups);
}

function lastCapture(match: Match, groups: readonly number[]): string {
  return groups.map((group) => match.group(group)).findLast((capture) => capture !== undefined) ?? '';
}
