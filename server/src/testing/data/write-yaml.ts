import { Document, isScalar, type ScalarTag, visit } from 'yaml';
import { Float, type Value } from '../../engine/values/value';
import { rubyFloatText } from '../../syntax/number-text';

/** By indentation, with no final line end. Short lists and matchers stay on one line. */
export function writeYamlBlock(value: Value): string {
  return write(value, false);
}

/** On one line, and safe inside brackets. */
export function writeYamlFlow(value: Value): string {
  return write([value], true).slice(1, -1);
}

const MAX_FLOW_LENGTH = 60;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFEFF\uFFFE\uFFFF]/u;
/** Numbers to some reader of YAML, though not to this library. */
const NUMBER_LIKE = /^[+-]?\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?[\d_]+)?$|^0[box]/;

/** The library knows floats only as numbers, and would write `1.0` as `1`. */
const FLOAT_TAG: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof Float,
  resolve: (text) => new Float(Number(text)),
  stringify: ({ value }) =>
    rubyFloatText(value instanceof Float ? value.value : NaN)
      .replace('Infinity', '.inf')
      .replace('NaN', '.nan'),
};

function write(value: Value, isFlow: boolean): string {
  // The verifier reads YAML 1.1, where more words need quotes.
  const document = new Document(value, { customTags: [FLOAT_TAG], compat: 'yaml-1.1', aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_key, node) {
      const text = typeof node.value === 'string' ? node.value : '';
      if (UNPRINTABLE.test(text) || NUMBER_LIKE.test(text) || text === '<<') node.type = 'QUOTE_DOUBLE';
    },
    Seq(_key, node) {
      const isShort = node.items.every(isScalar) && node.items.join(', ').length <= MAX_FLOW_LENGTH;
      node.flow = isFlow || isShort;
    },
    Map(_key, node) {
      node.flow = isFlow || node.items.some(({ key }) => /^\$[a-z]/.test(String(key)));
    },
  });
  const options = { lineWidth: 0, blockQuote: false, doubleQuotedAsJSON: true, flowCollectionPadding: false };
  // The library escapes only what JSON must.
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return document
    .toString(options)
    .slice(0, -1)
    .replace(new RegExp(`(?!\\n)${UNPRINTABLE.source}`, 'gu'), escape);
}
