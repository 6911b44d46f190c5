/** Tells pipelines and pattern files from other files. It imports nothing, so that the client can afford it too. */

export type FileKind = 'pipeline' | 'patterns';

/** Only a name that nothing else would have. */
export function kindByName(path: string): FileKind | undefined {
  if (/\.patterns?$/.test(path)) return 'patterns';
  return /\.logstash$|logstash[^\\/]*\.conf$/i.test(path) ? 'pipeline' : undefined;
}

/** False for names whose ending settles that the file is something else, so that it need not be read. */
export function mayBeRecognized(path: string): boolean {
  return !OTHER_ENDINGS.test(path);
}

export function kindByContent(path: string, text: string): FileKind | undefined {
  const lines = text
    .slice(0, SNIFFED_LENGTH)
    .split(/\r?\n/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
  if (looksLikePipeline(lines)) return 'pipeline';
  return looksLikePatterns(path, lines) ? 'patterns' : undefined;
}

/** How much of a file's start decides. */
export const SNIFFED_LENGTH = 64 * 1024;
const OTHER_ENDINGS =
  /\.(?:md|rst|a(?:scii)?doc|html?|css|[cm]?[jt]sx?|json\w*|ndjson|ya?ml|toml|xml|[ct]sv|log|py|rb|go|rs|java|c|h|sh|ps1|sql|tf|lock|map|png|jpe?g|gif|svg|pdf|zip|t?gz|jar|vsix|wasm|mmdb|bak|orig|swp|disabled)$|~$/i;

const COMMON_FILTERS = 'grok|mutate|date|kv|json|csv|dissect|geoip|translate|useragent|ruby|split|drop|prune|xml';
const BARE_FILTER = new RegExp(String.raw`^(?:(?:${COMMON_FILTERS})\s*\{|if\s*[[("!])`);

function looksLikePipeline(lines: readonly string[]): boolean {
  const text = lines.join('\n');
  const hasArrow = text.includes('=>');
  // syslog-ng and others also open blocks with these words, but end their statements in semicolons.
  if (/^(?:input|filter|output)\s*\{/.test(text)) return hasArrow || !/;$/m.test(text);
  if (!hasArrow) return false;
  const hasSection = /^(?:input|filter|output)\s*\{\s*(?:if\b|[\w-]+\s*\{|<%|\{[%{])/m.test(text);
  return hasSection || (BARE_FILTER.test(text) && new RegExp(String.raw`\b(?:${COMMON_FILTERS})\s*\{`).test(text));
}

function looksLikePatterns(path: string, lines: readonly string[]): boolean {
  const definitions = lines.filter((line) => /^[A-Z][A-Z\d_]*\s+\S/.test(line));
  if (definitions.length === 0 || definitions.length < 0.8 * lines.length) return false;
  // A Dockerfile has the same shape, so the shape alone is enough only where the path agrees.
  const isNamedSo = /(?:pattern|grok)[^\\/]*(?:[\\/][^\\/]+)?$/i.test(path);
  return definitions.some((line) => (isNamedSo ? /[[\\|(%]/ : /%\{[A-Z][A-Z\d_]*[:}]|\(\?[:<]/).test(line));
}
