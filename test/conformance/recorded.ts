import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The rows of each `.jsonl` file in a folder here, by the file's name. */
export function recordedIn(folder: string) {
  const path = join(import.meta.dirname, folder);
  return readdirSync(path)
    .filter((name) => name.endsWith('.jsonl'))
    .map((name) => ({ name: name.replace('.jsonl', ''), rows: parseLines(readFileSync(join(path, name), 'utf8')) }));
}

/** JSON.parse would make 1.0 equal to 1 and round large integers, so each number is kept as `{ $number: text }`. */
export function parseLines(text: string) {
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (token, number) =>
    number ? `{"$number":"${canonical(number)}"}` : token,
  );
  return marked
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function writeLines(rows: unknown[]) {
  return rows.map((row) => `${JSON.stringify(row).replace(/\{"\$number":"([^"]+)"\}/g, '$1')}\n`).join('');
}

function canonical(number: string) {
  if (!/[.eE]/.test(number)) return number;
  return Object.is(Number(number), -0) ? '-0e+0' : Number(number).toExponential();
}
