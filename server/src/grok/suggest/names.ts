/** Field names, from the text around a column and from its values. */
import { type Cell, common, textAfter, textBefore } from './cells';
import { HOLDS_LEVEL, HTTP_METHOD, IPV4, LEVEL, PROTOCOL, SMALL_WORD, VERDICT } from './words';

const KEY = /(?:^|[^\p{L}\d_.-])([\p{L}_][\p{L}\d_.-]*)=["'<[(]?$|(?:^|[\s,;[(])([a-z][a-z_-]+): ?["'<]?$/iu;
const AFTER_SYSLOG_TAG = /:\d\d\S* \S+ \S+: \W?$/;
const NOUN = /\b(user|username|account|host|hostname|client|server|interface|database|table|queue) ["'<]?$/i;
const ADDRESS_AND_PORT = new RegExp(String.raw`(?:${IPV4}\]?[:#/]|[\da-f]\]:|(?:${IPV4}|:[\da-f]+) port )$`);
const DESTINATION = /(?:\bto|->|=>|\bdst|\bdest\w*)[ =:]\s*(?:\w+:)?$/i;
const REQUEST = /\b(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/;
const NAMES_BY_OPENER = new Map(Object.entries({ '[': 'label', '(': 'detail', '"': 'quoted_text' }));
const DURATION_UNIT = /^ ?(ms|us|ns|s|sec|seconds|milliseconds)\b/;

/** The name that the line itself gives, as in `user=bob` or `for user bob`. Such a cell is a value, even if it never varies. */
export function givenName(cells: readonly Cell[]): string | undefined {
  return common(cells, (cell) => {
    const before = textBefore(cell);
    const [, assigned, labelled] = KEY.exec(before) ?? [];
    if (assigned) return asFieldName(assigned);
    const isWord = /^\p{L}+$/u.test(cell.text);
    // After a colon, a sentence is as likely as a value.
    const isValue = !isWord || /^(?:[,;\]]|$)/.test(textAfter(cell));
    if (labelled && isValue && !LEVEL.test(labelled) && !LEVEL.test(cell.text) && !AFTER_SYSLOG_TAG.test(before))
      return asFieldName(labelled);
    if (isWord && (SMALL_WORD.test(cell.text) || /..(?:ed|ing)$|^user$/.test(cell.text))) return undefined;
    if (before.endsWith(' for ') && textAfter(cell).startsWith(' from ')) return 'user';
    return /^[\p{L}\d]/u.test(cell.text) ? NOUN.exec(before)?.[1]?.toLowerCase() : undefined;
  });
}

/** The name of words that are known by themselves or by their place. They are values too. */
export function knownName(cells: readonly Cell[]): string | undefined {
  const isMostly = (shape: RegExp): boolean => cells.filter(({ text }) => shape.test(text)).length >= cells.length / 2;
  const isCapitals = cells.every(({ text }) => text === text.toUpperCase());
  if (isMostly(HTTP_METHOD)) return 'http_method';
  if (isMostly(/^(?:in|out)bound$/i)) return 'direction';
  if (isMostly(/^%?[A-Z]{2,}(?:-\d)?-?\d{4,6}$/)) return 'code';
  if (isMostly(PROTOCOL)) return 'protocol';
  if (isCapitals && isMostly(LEVEL)) return 'level';
  if (isCapitals && isMostly(VERDICT)) return 'action';
  return common(cells, (cell) => {
    const [before, after] = [textBefore(cell), textAfter(cell)];
    if (/^\[\d+\]/.test(after)) return 'program';
    if (new RegExp(String.raw`^\[${IPV4}\]`).test(after)) return 'remote_host';
    if (before.endsWith('[') && LEVEL.test(/^:(\w+)\]/.exec(after)?.[1] ?? '')) return 'module';
    if (LEVEL.test(/^\.(\w+):/.exec(after)?.[1] ?? '')) return 'channel';
    if (before.endsWith(' - ') && /^ \[\d\d\//.test(after)) return 'user';
    const isInHeader = before.split(/(?:^|\s)\p{L}+ \p{L}+ /u).length === 1;
    return isInHeader && HOLDS_LEVEL.test(before + after.slice(0, 12)) && /^\s+[-:|] |^:/.test(after)
      ? 'logger'
      : undefined;
  });
}

export function nameOfNumber(cells: readonly Cell[]): string {
  const name = common(cells, (cell) => {
    const [before, after] = [textBefore(cell), textAfter(cell)];
    const port = ADDRESS_AND_PORT.exec(before);
    if (port && after.startsWith(' -> ')) return 'source_port';
    if (port) return DESTINATION.test(before.slice(0, port.index)) ? 'destination_port' : 'port';
    if (before.endsWith('HTTP/')) return 'http_version';
    if (/(?:\w|:\d\d\S*(?: [A-Z]{3,4})? )\[$/.test(before) && after.startsWith(']')) return 'pid';
    if (/\.(?:py|java|go|rb|js|ts|c|cpp|rs|php):$/.test(before)) return 'line';
    if (/\w\.[a-z]+:$/.test(before)) return 'port';
    if (before === '<') return 'priority';
    if (after.startsWith('#') || /:\d\d\S* #$/.test(before) || after.startsWith(' --- ')) return 'pid';
    if (/\d#$/.test(before)) return 'tid';
    if (before.endsWith(': *')) return 'connection';
    const unit = DURATION_UNIT.exec(after)?.[1];
    if (unit) return `duration_${unit.startsWith('m') ? 'ms' : unit.replace(/^s.+/, 's')}`;
    const counted = /^ ([a-z]{2,}s)\b/.exec(after)?.[1];
    return (counted && !SMALL_WORD.test(counted) ? counted : undefined) ?? nounBefore(cell);
  });
  return name ?? nameInRequest(cells) ?? (cells.every(isEpochTime) ? 'timestamp' : 'number');
}

export function nameOfAddress(cells: readonly Cell[]): string {
  const name = common(cells, (cell) => {
    const before = textBefore(cell);
    if (DESTINATION.test(before) || new RegExp(String.raw`${IPV4}(?::\d+)?[\s,;|]+$`).test(before))
      return 'destination_ip';
    const isFirstOfTwo = new RegExp(String.raw`^(?::\d+)?(?:[\s,;|]+| -> )${IPV4}`).test(textAfter(cell));
    if (isFirstOfTwo || (textAfter(cell).startsWith(' port ') && !before.endsWith(' on '))) return 'source_ip';
    if (/\b(?:from|by) (?:\S+\[)?$/.test(before)) return 'source_ip';
    return /\b[a-z]+[ []$/.test(before) ? 'ip' : undefined;
  });
  return name ?? 'client_ip';
}

export function nameOfPath(cells: readonly Cell[], otherwise: string): string {
  return cells.every((cell) => REQUEST.test(textBefore(cell).slice(-10))) ? 'request_path' : otherwise;
}

/** For a word, an identifier or some text that no key names. */
export function nameOfText(cells: readonly Cell[]): string {
  const all = (test: (cell: Cell) => boolean): boolean => cells.every(test);
  if (cells.some(({ text }) => /^(?:Mozilla|curl|Wget|python-requests)\//.test(text))) return 'user_agent';
  if (all((cell) => /\[ *$/.test(textBefore(cell)) && HOLDS_LEVEL.test(cell.line.slice(0, cell.start + 120))))
    return 'thread';
  if (all(({ text }) => /^[\dA-F]{8,}$/i.test(text))) return common(cells, nounBefore) ?? 'id';
  if (all(({ text }) => /\.(?:py|java|go|rb|js|ts|c|cpp|rs|php)$/.test(text))) return 'source_file';
  if (
    all((cell) => /:\d\d\S* $/.test(textBefore(cell)) && /^[a-z][\w.-]*$/.test(cell.text) && /[\d.-]/.test(cell.text))
  )
    return 'hostname';
  if (all(({ text }) => /^(?:[a-z]\w*\.)+[A-Z][\w$]*$/.test(text))) return 'logger';
  if (all(({ text }) => /^[\w.-]+\.(?:com|net|org|io|local|internal|de|uk)$/.test(text))) return 'domain';
  if (all(({ text }) => /^\p{L}{2,}ed$/u.test(text) || VERDICT.test(text))) return 'action';
  if (all(({ text }) => /^(?:ok|success|fail(?:ed|ure)?|error|timeout)$/i.test(text))) return 'outcome';
  if (all((cell) => textBefore(cell).endsWith(': ') && /^ (?:from|to|for) /.test(textAfter(cell)))) return 'action';
  const enclosed = common(cells, (cell) => NAMES_BY_OPENER.get(textBefore(cell).slice(-1)));
  return common(cells, nounBefore) ?? enclosed ?? (all(({ text }) => /^\p{L}+$/u.test(text)) ? 'word' : 'text');
}

/** Only ASCII letters, digits and a few signs are read as part of a name in `%{NAME:field}`. */
export function asFieldName(key: string): string | undefined {
  const words =
    key
      .replaceAll('ß', 'ss')
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z\d]+/g) ?? [];
  const name = words.join('_');
  if (!/^[A-Za-z]/.test(name)) return undefined;
  return /^.[^a-z]*$|^.[^A-Z]*$/.test(name) ? name.toLowerCase() : name;
}

function nounBefore(cell: Cell): string | undefined {
  const word = /(?:^|[\s[(:])([A-Za-z][a-z]+) [#"']?$/.exec(textBefore(cell))?.[1];
  return word && !SMALL_WORD.test(word) && !LEVEL.test(word) && !word.endsWith('ed') ? word.toLowerCase() : undefined;
}

function nameInRequest(cells: readonly Cell[]): string | undefined {
  if (!cells.every((cell) => REQUEST.test(cell.line.slice(0, cell.start)))) return undefined;
  if (cells.every((cell) => /\s[1-5]\d\d $/.test(textBefore(cell)) && /^\d+$/.test(cell.text))) return 'bytes';
  if (cells.every(({ text }) => /^[1-5]\d\d$/.test(text))) return 'http_status';
  if (cells.some(({ text }) => text.includes('.'))) return 'duration';
  return cells.every((cell) => / \/\S* $/.test(textBefore(cell))) ? 'bytes' : undefined;
}

function isEpochTime({ text }: Cell): boolean {
  return /^1\d{9}(?:\d{3}|\.\d+)?$/.test(text);
}
