export { RegexError } from './error';
export { escapeRegex } from './escapes';
export type { Match } from './matcher';
export { provideOniguruma } from './oniguruma';
export { checkRegex, parseRegex, type ParsedRegex } from './parse';
export { compileRegex, type Regex } from './regex';
export { TimeLimitError, tryWithin, withFastPath, withTimeLimit } from './time-limit';
export * from './tree';
