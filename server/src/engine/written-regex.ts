import { remember } from '../memo';
import { compileRegex, type Match, type Regex, RegexError, type RegexFlags } from '../regex';
import { SourceError, type WrittenText } from '../syntax/source';
import { EventError } from './errors';

/** A regex in a config that Logstash would refuse at start-up. */
export class InvalidRegexError extends SourceError {}

export function compileWrittenRegex(written: WrittenText, flags?: RegexFlags): Regex {
  try {
    return compileRegex(written.text, flags);
  } catch (error) {
    if (error instanceof RegexError)
      throw new InvalidRegexError(`invalid regex: ${error.message}`, written.locate(error));
    throw error;
  }
}

/** For a regex that is built from an event's fields, where a bad one is an error on that event. */
export function createRegexCache(): (source: string) => Regex {
  return remember((source) => {
    try {
      return compileRegex(source);
    } catch (error) {
      throw error instanceof RegexError ? new EventError(`${source} is an invalid regex: ${error.message}`) : error;
    }
  });
}

export function replaceMatches(text: string, regex: Regex, replace: (match: Match) => string): string {
  let result = '';
  let position = 0;
  for (const match of regex.matchAll(text)) {
    result += text.slice(position, match.start) + replace(match);
    position = match.end;
  }
  return result + text.slice(position);
}
