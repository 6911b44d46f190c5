/** What `lsw grok` prints, for people and as JSON. */
import { type Hash, isHash, type Value } from '../../engine/values/value';
import { writeJson } from '../../engine/values/write-json';
import type { Miss } from '../../grok/explain/miss';
import type { Repair } from '../../grok/explain/repair';
import { applyEdits, type Source, type Span } from '../../syntax/source';
import { shownLocation } from '../excerpt';
import { counted, printable } from '../terminal';
import type { Group, Outcome } from './trial';

export interface Report {
  line(number: number, outcome: Outcome): string;
  summary(total: number, matched: number, groups: readonly Group[]): string;
}

const MAX_SHOWN_LENGTH = 200;
const MAX_LISTED_LINES = 8;

export function textReport(pattern: Source, cwd: string): Report {
  function describeMiss(text: string, { matched, met, piece, pieceLocation, route }: Miss): string[] {
    const way = pieceLocation.source === pattern ? shownLocation(pieceLocation, cwd) : route.join(' > ');
    return [
      `  matched: ${matched.end > matched.start ? quoted(text, matched, 'end') : 'nothing'}`,
      `  piece:   ${piece.trim() === '' ? `"${piece}"` : piece}  (${way})`,
      `  met:     ${met.end > met.start ? quoted(text, met, 'start') : 'the end of the line'}`,
    ];
  }

  function describeGroup({ cause, lines, repair }: Group): string[] {
    const numbers = lines.slice(0, MAX_LISTED_LINES).join(', ') + (lines.length > MAX_LISTED_LINES ? ', …' : '');
    const heading = `${counted(lines.length, 'line')} (${numbers}): ${cause}`;
    if (!repair) return ['', heading];
    const mended = mendedPattern(pattern, repair);
    const offer = `  ${repair.title}, which fixes ${repair.fixed} of ${lines.length}`;
    return [
      '',
      heading,
      ...(mended ? [`${offer}:`, `  ${mended}`] : [`${offer} (${shownLocation(repair.location, cwd)})`]),
    ];
  }

  return {
    line(number, outcome) {
      if (outcome.kind === 'failure') return write([`line ${number}: no match: ${outcome.cause}`]);
      if (outcome.kind === 'miss') {
        return write([`line ${number}: no match: ${outcome.miss.cause}`, ...describeMiss(outcome.text, outcome.miss)]);
      }
      const fields = flattened(outcome.fields).map(([name, value]) => `  ${name}: ${writeJson(value)}`);
      return write([`line ${number}: match${fields.length === 0 ? ', with no fields' : ''}`, ...fields]);
    },
    summary: (total, matched, groups) =>
      write(['', `${matched} of ${counted(total, 'line')} matched.`, ...groups.flatMap(describeGroup)]),
  };
}

/** An object for each line, and a last one without `line` for the summary. */
export function jsonReport(pattern: Source, cwd: string): Report {
  const describeRepair = (repair: Repair): object => {
    const { location, replacement, title, fixed } = repair;
    return { title, at: shownLocation(location, cwd), replacement, fixed, pattern: mendedPattern(pattern, repair) };
  };
  return {
    line(line, outcome) {
      if (outcome.kind === 'match')
        return write([`{"line":${line},"match":true,"fields":${writeJson(outcome.fields)}}`]);
      if (outcome.kind === 'failure') return write([JSON.stringify({ line, match: false, cause: outcome.cause })]);
      const { cause, piece, route, location, met } = outcome.miss;
      const textAt = ({ start, end }: Span): string => outcome.text.slice(start, end);
      const texts = { matched: textAt(outcome.miss.matched), met: textAt(met), column: met.start + 1 };
      return write([
        JSON.stringify({ line, match: false, cause, piece, route, at: shownLocation(location, cwd), ...texts }),
      ]);
    },
    summary(total, matched, groups) {
      const causes = groups.map(({ cause, lines, repair }) => ({
        cause,
        lines,
        repair: repair && describeRepair(repair),
      }));
      return write([JSON.stringify({ total, matched, causes })]);
    },
  };
}

function write(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}

/** Nothing where the repair belongs in a pattern file. */
function mendedPattern(pattern: Source, { location, replacement }: Repair): string | undefined {
  return location.source === pattern ? applyEdits(pattern.text, [{ ...location, text: replacement }]) : undefined;
}

function flattened(fields: Hash, parent = ''): [string, Value][] {
  return [...fields].flatMap(([name, value]): [string, Value][] => {
    if (isHash(value)) return flattened(value, `${parent}[${name}]`);
    return [[parent === '' ? name : `${parent}[${name}]`, value]];
  });
}

/** Of a long text, the end that is nearest to the fault is kept. */
function quoted(text: string, { start, end }: Span, kept: keyof Span): string {
  if (end - start <= MAX_SHOWN_LENGTH) return `"${text.slice(start, end)}"`;
  return kept === 'end'
    ? `…"${text.slice(end - MAX_SHOWN_LENGTH, end)}"`
    : `"${text.slice(start, start + MAX_SHOWN_LENGTH)}"…`;
}
