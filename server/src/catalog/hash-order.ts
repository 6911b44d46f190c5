/** The order in which a Java HashMap gives back its keys. Logstash runs the entries of a `{ }` option in it. */
export function inJavaHashOrder<T>(entries: readonly T[], keyOf: (entry: T) => string): T[] {
  if (entries.length < 2) return [...entries];
  let tableSize = 16;
  while (entries.length > 0.75 * tableSize) tableSize *= 2;
  return entries
    .map((entry) => ({ entry, bucket: spread(javaHash(keyOf(entry))) & (tableSize - 1) }))
    .sort((a, b) => a.bucket - b.bucket)
    .map(({ entry }) => entry);
}

function javaHash(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(31, hash) + text.charCodeAt(index)) | 0;
  return hash;
}

function spread(hash: number): number {
  return hash ^ (hash >>> 16);
}
