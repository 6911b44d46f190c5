interface Span {
  readonly start: number;
  readonly end: number;
}

interface Change {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/** Where a span of text is after an edit. Text typed at its edges stays outside, and a replaced edge takes in the new text. */
export function trackSpan({ start, end }: Span, { rangeOffset, rangeLength, text }: Change): Span {
  const changeEnd = rangeOffset + rangeLength;
  const growth = text.length - rangeLength;
  const newStart = start >= changeEnd ? start + growth : Math.min(start, rangeOffset);
  const newEnd = end <= rangeOffset ? end : Math.max(end, changeEnd) + growth;
  return { start: newStart, end: Math.max(newStart, newEnd) };
}
