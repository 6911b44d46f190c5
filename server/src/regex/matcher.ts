/** Offsets are in UTF-16 units. A match stays valid after later ones. */
export interface Match {
  readonly start: number;
  readonly end: number;
  /** What a group captured, or undefined if it took no part. Group 0 is the whole match. */
  group(index: number): string | undefined;
  span(index: number): [number, number] | undefined;
}

export interface Matcher {
  test(text: string): boolean;
  exec(text: string): Match | undefined;
  /** As Ruby's `scan` and `gsub`: after an empty match the search moves on by one code point. */
  matchAll(text: string): Match[];
}
