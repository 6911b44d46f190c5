export function formatMillis(millis: number): string {
  if (millis >= 1000) return `${(millis / 1000).toFixed(1)} s`;
  return millis < 0.1 ? '<0.1 ms' : `${millis.toFixed(millis < 10 ? 1 : 0)} ms`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A notification turns `[text](command:name)` into a link, which users' text must never become. */
export function asPlainText(text: string): string {
  return text.replaceAll('](', ']\u200B(');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
