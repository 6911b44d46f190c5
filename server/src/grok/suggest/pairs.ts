import type { Chunk, Row } from './chunks';

const MAX_KEYS = 40;

/**
 * For rows of `key=value` pairs and flags such as `SYN`, which come and go but keep their order: the chunks of each
 * key, in that order.
 */
export function columnsByKey(rows: readonly Row[]): Chunk[][] | undefined {
  const isPair = ({ kind }: Chunk): boolean => kind.endsWith('=');
  if (!rows.every((row) => row.some(isPair) && row.every((chunk) => isPair(chunk) || /^[A-Z]+$/.test(chunk.text)))) {
    return undefined;
  }
  const columns: { key: string; chunks: Chunk[] }[] = [];
  // The fullest rows show the order best.
  for (const row of rows.toSorted((a, b) => b.length - a.length)) {
    const keys = row.map((chunk) => (isPair(chunk) ? chunk.kind : chunk.text));
    let next = 0;
    for (const [index, chunk] of row.entries()) {
      const key = keys[index] ?? '';
      let place = columns.findIndex((column, at) => at >= next && column.key === key);
      if (place < 0) {
        const isOutOfOrder = keys.indexOf(key) === index && columns.some((column) => column.key === key);
        if (isOutOfOrder || columns.length === MAX_KEYS) return undefined;
        place = placeForNewKey(columns, keys.slice(index), next);
        columns.splice(place, 0, { key, chunks: [] });
      }
      columns[place]?.chunks.push(chunk);
      next = place + 1;
    }
  }
  return columns.map(({ chunks }) => chunks);
}

/** Just before the next known key of its row, or else last. */
function placeForNewKey(columns: readonly { key: string }[], following: readonly string[], from: number): number {
  const place = columns.findIndex(({ key }, at) => at >= from && following.includes(key));
  return place < 0 ? columns.length : place;
}
