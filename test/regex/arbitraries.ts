import fc from 'fast-check';

/** Set REGEX_FUZZ_RUNS and REGEX_FUZZ_SEED for a long run. */
export const fuzzOptions = {
  numRuns: Number(process.env.REGEX_FUZZ_RUNS ?? 3000),
  seed: Number(process.env.REGEX_FUZZ_SEED ?? 1),
};

const oneOf = (words: string) => fc.constantFrom(...words.trim().split(/\s+/));
const joined = (part, maxLength, separator = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));

const atom = fc.oneof(
  { weight: 6, arbitrary: oneOf('a a a b b A s 1 . - _ é É \\x20 \\n (?:)') },
  { weight: 2, arbitrary: oneOf(String.raw`\w \W \d \D \s \S \h [ab] [^a] [a-z] [^\w-] [\Wa] [\w&&[^b]] [à-ÿ]`) },
  { weight: 2, arbitrary: oneOf(String.raw`^ $ \b \B \A \z \Z`) },
  oneOf(String.raw`ß ss k µ ÿ ﬁ 東 😀 [ß] [[:alpha:]] [[:^upper:]] [[:punct:]] [[:word:]] [[:space:]] \p{Lu} \P{L}`),
);
const quantifier = oneOf('* + ? * + ? *? +? ?? *+ ++ ?+ {2} {1} {0} {1,2} {,2} {2,} {1,2}? {2}? {1,2}+');
const opener = oneOf('( ( ( ( (?: (?: (?: (?> (?= (?! (?<= (?<! (?i: (?i: (?m: (?-i: (?a: (?u:');

/** Mostly valid regexes over a small alphabet, so that they often match `text`. */
export const regexSource = fc.letrec<Record<string, string>>((tie) => ({
  alternation: fc.oneof(
    tie('sequence'),
    joined(fc.oneof({ weight: 8, arbitrary: tie('sequence') }, fc.constant('')), 3, '|'),
  ),
  sequence: joined(tie('term'), 3),
  term: fc.tuple(tie('operand'), fc.oneof(fc.constant(''), fc.constant(''), quantifier)).map((parts) => parts.join('')),
  operand: fc.oneof({ maxDepth: 3 }, { weight: 2, arbitrary: atom }, tie('group')),
  group: fc.tuple(opener, tie('alternation')).map(([open, body]) => `${open}${body})`),
})).alternation;

export const text = fc.string({
  maxLength: 8,
  unit: fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom('a', 'a', 'a', 'b', 'b', 'A', 's', 'S', '1', ' ', '-', '_', 'é', 'É') },
    {
      weight: 3,
      arbitrary: fc.constantFrom('\n', '\r', '\0', 'ß', 'k', 'fi', 'µ', 'ÿ', '²', 'ª', '\xa0', '\x85', '×'),
    },
    fc.constantFrom('東', '😀', 'ſ', '\u212a', '\u2028'),
  ),
});

/** Pieces of syntax in any order: mostly invalid. */
export const syntaxSoup = joined(
  fc.oneof(
    atom,
    quantifier,
    opener,
    oneOf(String.raw`) ) ) ) ) | [ [ [^ ] ] ] - && \ { } , : < > ' # 0 2 9 z`),
    oneOf(String.raw`(?<n> (?'n' (?<m> (?< (? (?~ (?# (?x) (?i) (?(1) (?(<n>) [: :] [:alpha:] \p{ \p{Greek} \u{61}`),
    oneOf(
      String.raw`\1 \2 \10 \0 \k<n> \k<1> \k<-1> \k<n+0> \g<n> \g<1> \g<0> \k \g \K \G \R \X \x \xC3 \xA9 \u \c \M-`,
    ),
  ),
  8,
);
