/** A function that does the action once calls to it have paused. */
export function debounce(action: () => void, millis: number): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, millis);
  };
}
