/** Describes rows of any shapes: what lines up as columns, and the rest by optional parts and alternatives. */
import { columnsOf, common, groupsOf, textBefore } from './cells';
import type { Row } from './chunks';
import { describeTable, findTable } from './delimited';
import { followsLevel, headerLength, isPlain, linesUp } from './header';
import { nameOfText, givenName } from './names';
import { columnsByKey } from './pairs';
import { choice, field, FREE_TEXT, optional, type Part } from './parts';
import { stretchesOf, type Template, templatesOf } from './templates';
import { describeColumns, describeGap } from './values';
import type { Vocabulary } from './vocabulary';
import { SMALL_WORD } from './words';

/** More alternatives than these make a pattern that nobody can read. */
const MAX_SHAPES = 8;
const MAX_MESSAGE_SHAPES = 3;
/** Kinds with which a line of another format starts. */
const OPENING_KINDS = new Set(['time', 'address', 'level', 'json', '[', '<']);

export class ShapeDescriber {
  constructor(
    private readonly vocabulary: Vocabulary,
    /** Whether the rows run to the end of their lines. */
    private readonly isAtEnd = true,
  ) {}

  describe(rows: readonly Row[]): Part[] {
    const filled = rows.filter((row) => row.length > 0);
    if (filled.length === 0) return [];
    if (filled.length < rows.length) return optional(this.describe(filled));
    return (
      this.table(rows) ??
      this.header(rows) ??
      this.pairs(rows) ??
      this.optionalBracket(rows) ??
      this.plainColumns(rows) ??
      this.formats(rows) ??
      this.sentences(rows)
    );
  }

  private table(rows: readonly Row[]): Part[] | undefined {
    const table = this.isAtEnd ? findTable(rows) : undefined;
    if (!table) return undefined;
    const parts = describeTable(table, this.vocabulary);
    return table.otherRows.length === 0 ? parts : choice([parts, this.describe(table.otherRows)]);
  }

  private header(rows: readonly Row[]): Part[] | undefined {
    const length = headerLength(rows);
    if (length === 0) return undefined;
    const heads = rows.map((row) => row.slice(0, length));
    return [...describeColumns(heads, this.vocabulary), ...this.describe(rows.map((row) => row.slice(length)))];
  }

  private pairs(rows: readonly Row[]): Part[] | undefined {
    return columnsByKey(rows)?.flatMap((chunks) => {
      const parts = describeColumns(
        chunks.map((chunk) => [chunk]),
        this.vocabulary,
      );
      return chunks.length < rows.length ? optional(parts) : parts;
    });
  }

  /** Such as the `[client 10.0.0.1]` that only some lines of an Apache error log have. */
  private optionalBracket(rows: readonly Row[]): Part[] | undefined {
    const hasBracket = ([first]: Row): boolean => first?.kind === '[' && first.start > 0;
    const brackets = rows.filter(hasBracket).map((row) => row.slice(0, 1));
    if (brackets.length === 0) return undefined;
    const rest = rows.map((row) => (hasBracket(row) ? row.slice(1) : row));
    return [...optional(describeColumns(brackets, this.vocabulary)), ...this.describe(rest)];
  }

  /** Values with nothing but blanks between them, such as `alice login ok`. */
  private plainColumns(rows: readonly Row[]): Part[] | undefined {
    const isEnough = rows.length >= (rows.some(followsLevel) ? 5 : 2);
    return isEnough && areColumns(rows) && !rows.some(isSentence) ? describeColumns(rows, this.vocabulary) : undefined;
  }

  private formats(rows: readonly Row[]): Part[] | undefined {
    if (rows.some(followsLevel)) return undefined;
    const groups = groupsOf(rows, ([first]) => (first && OPENING_KINDS.has(first.kind) ? first.kind : undefined));
    return groups.length > 1 ? choice(groups.map((group) => this.describe(group))) : undefined;
  }

  private sentences(rows: readonly Row[]): Part[] {
    const kept = this.worthKeeping(templatesOf(rows), rows);
    const covered = new Set(kept.flatMap((template) => template.rows));
    const others = rows.filter((row) => !covered.has(row));
    if (others.length > (this.isAtEnd ? rows.length / 2 : 0)) return this.freeText(rows);
    const alternatives = kept.map((template) => this.template(template));
    return choice(others.length === 0 ? alternatives : [...alternatives, this.freeText(others)]);
  }

  /** A program has more messages than any sample shows, so they are spelt out only where that gains fields. */
  private worthKeeping(templates: readonly Template[], rows: readonly Row[]): readonly Template[] {
    const isWholeLine = rows.every(([first]) => first?.start === first?.gap.length);
    if ((isWholeLine || !this.isAtEnd) && templates.length <= MAX_SHAPES) return templates;
    // The end of a sentence whose values are already captured, such as the unit after a number.
    const goesOn = rows.every(([first]) => first && /\s[\d.]+ $/.test(textBefore(first)));
    const isTheSame = rows.length > 1 && common(rows, wordsOf) !== undefined;
    const isShort = rows.every((row) => row.length === 1);
    if (templates.length === 1 && (rows.every(followsLevel) ? goesOn && isShort : goesOn || isTheSame))
      return templates;
    if (!rows.every(followsLevel)) return templates.filter((one) => varies(one) || hasValues(one)).slice(0, MAX_SHAPES);
    const isClosed = templates.length <= MAX_MESSAGE_SHAPES && templates.every(varies);
    return isClosed ? templates : [];
  }

  private template(template: Template): Part[] {
    const inside = new ShapeDescriber(this.vocabulary, false);
    return stretchesOf(template).flatMap(({ isAnchor, rows }, index, all) => {
      if (isAnchor) return describeColumns(rows, this.vocabulary);
      return (index === all.length - 1 ? this : inside).between(rows);
    });
  }

  /** What rows of one template have between two of its anchors. */
  private between(rows: readonly Row[]): Part[] {
    const filled = rows.filter((row) => row.length > 0);
    if (filled.length < rows.length) return filled.length === 0 ? [] : optional(this.between(filled));
    if (areColumns(rows)) return describeColumns(rows, this.vocabulary);
    // `for root` beside `for invalid user guest`.
    const lastOnes = rows.map((row) => row.slice(-1));
    const leads = rows.map((row) => row.slice(0, -1)).filter((lead) => lead.length > 0);
    const hasOneLead = common(leads, wordsOf) !== undefined && leads.length < rows.length;
    if (hasOneLead && areColumns(lastOnes) && givenName(lastOnes.flat())) {
      return [...optional(describeColumns(leads, this.vocabulary)), ...describeColumns(lastOnes, this.vocabulary)];
    }
    return rows.every((row) => row.every(isPlain)) ? this.freeText(rows) : this.describe(rows);
  }

  private freeText(rows: readonly Row[]): Part[] {
    const firsts = rows.flatMap((row) => row.slice(0, 1));
    const any = this.isAtEnd
      ? FREE_TEXT
      : field('%{DATA}', givenName(firsts) ?? nameOfText(firsts).replace(/^word$/, 'text'));
    return [...describeGap(firsts), any];
  }
}

function areColumns(rows: readonly Row[]): boolean {
  return common(rows, (row) => row.length) !== undefined && columnsOf(rows).every(linesUp);
}

function isSentence(row: Row): boolean {
  return row.some(({ text }) => SMALL_WORD.test(text)) || /^\p{Lu}\p{Ll}+ \p{Ll}+(?: |$)/u.test(wordsOf(row));
}

function varies({ rows }: Template): boolean {
  return common(rows, wordsOf) === undefined;
}

function hasValues({ anchors }: Template): boolean {
  return anchors.some((anchor) => /^(?:number|address|email|url|path|mac|uuid|json|.+=)$/.test(anchor));
}

function wordsOf(row: Row): string {
  return row.map(({ text }) => text).join(' ');
}
