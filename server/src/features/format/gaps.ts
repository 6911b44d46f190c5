/** The formatter changes nothing but the gaps between tokens, and in those only the blanks. */
import { type Edit, lineEndOf, type Source, type Span } from '../../syntax/source';

/** What belongs before a token. A comment in the gap forces a line break whatever is asked for. */
export interface Spacing {
  /** What stands between the tokens where they share a line. */
  readonly blank: '' | ' ';
  readonly lineBreak: 'never' | 'as-written' | 'always';
  /** The token's level of indentation where it starts a line. */
  readonly depth: number;
  /** Empty lines are dropped just inside brackets, and comments before a closer line up with the content. */
  readonly edge?: 'after-opener' | 'before-closer';
}

export const LINE_BREAK = /\r\n?|\n/;

/** Is given every token of a text in order, and collects the edits to the gaps before them. */
export class GapWriter {
  readonly edits: Edit[] = [];
  /** The level of indentation of the line that holds the last token. */
  lineDepth = 0;
  private position = 0;
  private readonly text: string;
  private readonly usualLineEnd: string;

  constructor(
    source: Source,
    private readonly indent: string,
  ) {
    this.text = source.text;
    this.usualLineEnd = lineEndOf(source);
  }

  token({ start, end }: Span, spacing: Spacing): void {
    const gap = this.text.slice(this.position, start);
    const text = this.layOut(gap, spacing, start === this.text.length);
    if (text !== gap) this.edits.push({ start: this.position, end: start, text });
    if (text.includes('\n')) this.lineDepth = spacing.depth;
    this.position = end;
  }

  /** The next token, for those that the tree has no span for: commas, brackets and the words of a keyword. */
  literal(text: string, spacing: Spacing): void {
    const start = this.nextToken();
    this.token({ start, end: start + text.length }, spacing);
  }

  finish(): void {
    const end = this.text.length;
    this.token({ start: end, end }, { blank: '', lineBreak: 'always', depth: 0 });
  }

  private nextToken(): number {
    let at = this.position;
    for (GAP_PIECE.lastIndex = at; GAP_PIECE.test(this.text);) at = GAP_PIECE.lastIndex;
    return at;
  }

  private layOut(gap: string, { blank, lineBreak, depth, edge }: Spacing, endsFile: boolean): string {
    const startsFile = this.position === 0;
    const lines = gap.split(LINE_BREAK).map((line) => line.replace(/^[ \t]+/, ''));
    if (!gap.includes('#')) {
      if (startsFile) return '';
      if (lineBreak === 'never' || (lineBreak === 'as-written' && lines.length === 1)) return blank;
    }
    // The token's own line holds no comment, so only at the end of the file can the last line be one.
    if (lines.length > 1 && lines.at(-1) === '') lines.pop();
    const trailingComment = startsFile ? undefined : lines.shift();
    const ownLines = lines.filter((line, index) => line !== '' || lines[index - 1] !== '');
    if (ownLines[0] === '' && (startsFile || edge === 'after-opener')) ownLines.shift();
    if (ownLines.at(-1) === '' && (endsFile || edge === 'before-closer')) ownLines.pop();

    const commentIndent = this.indent.repeat(edge === 'before-closer' ? depth + 1 : depth);
    return [
      ...(trailingComment === undefined ? [] : [trailingComment && ` ${trailingComment}`]),
      ...ownLines.map((comment) => comment && commentIndent + comment),
      this.indent.repeat(depth),
    ].join(/\r?\n/.exec(gap)?.[0] ?? this.usualLineEnd);
  }
}

const GAP_PIECE = /[ \t\r\n]+|#[^\r\n]*/y;
