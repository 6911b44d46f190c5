import { PAGE_BYTES } from './wasm';

/**
 * A copy of a WebAssembly memory, page by page. Between two calls that is all there is to a Ruby interpreter, so
 * writing an image back undoes whatever code has done since: variables, constants, methods and loaded libraries.
 */
export type MemoryImage = readonly Buffer[];

const EMPTY_PAGE = Buffer.alloc(PAGE_BYTES);

/** Pages that are empty, or the same as in the earlier image, take no room. */
export function captureImage(memory: WebAssembly.Memory, earlier: MemoryImage = []): MemoryImage {
  const bytes = Buffer.from(memory.buffer);
  return Array.from({ length: pagesOf(memory) }, (_, index) => {
    const known = earlier[index] ?? EMPTY_PAGE;
    const page = pageAt(bytes, index);
    return page.equals(known) ? known : Buffer.from(page);
  });
}

export function restoreImage(memory: WebAssembly.Memory, image: MemoryImage): void {
  if (pagesOf(memory) < image.length) memory.grow(image.length - pagesOf(memory));
  const bytes = Buffer.from(memory.buffer);
  image.forEach((saved, index) => {
    const page = pageAt(bytes, index);
    // Half of the pages are never touched, and the system gives them no memory until they are written to.
    if (!page.equals(saved)) page.set(saved);
  });
}

export function pagesOf(memory: WebAssembly.Memory): number {
  return memory.buffer.byteLength / PAGE_BYTES;
}

function pageAt(bytes: Buffer, index: number): Buffer {
  return bytes.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES);
}
