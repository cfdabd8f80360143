// Starts libzstd as `@bokuweb/zstd-wasm` builds it. Its names are minified; those of the pinned version are listed in
// its dist/web/zstd.js.
import { heapOf, type LibraryExports } from '@x/kernel/library';

export interface Heap extends LibraryExports {
  /** 0 if there is no memory left. */
  malloc(size: number): number;
  free(address: number): void;
}

const PAGE_SIZE = 0x10000;

/** Returns the calls that manage memory, and all the exports under their minified names. */
export function startBokuweb(instantiate: (imports: WebAssembly.Imports) => unknown): [Heap, Record<string, never>] {
  const resizeHeap = (size: number): number => {
    heap.memory.grow(Math.ceil(((size >>> 0) - heap.memory.buffer.byteLength) / PAGE_SIZE));
    return 1;
  };
  const exports = instantiate({ a: { e: resizeHeap } }) as Record<string, never>;
  const heap: Heap = { memory: exports.f, malloc: exports.s, free: exports.t };
  const construct: () => void = exports.g;
  construct();
  return [heap, exports];
}

/** Copies `pieces` end to end into the library's memory. */
export function copyIn(heap: Heap, address: number, pieces: readonly Uint8Array[]): void {
  let at = address;
  for (const piece of pieces) {
    heapOf(heap, at, piece.length).set(piece);
    at += piece.length;
  }
}
