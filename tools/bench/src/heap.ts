// A native peer frees each result at once and gets the same pages back. Node frees results late, and glibc then returns
// their pages to the system, so whether a call pays for page faults is luck: decoding swung between 300 and 3000 MB/s.

/** For `GLIBC_TUNABLES`, which is read only at start-up: keeps freed memory in the process. */
export const KEEP_FREED_MEMORY = 'glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=4294967295';

/** More than V8 lets pile up between two collections. */
const WARM_MIB = 192;

/** Leaves the allocator with free memory whose pages are mapped. */
export function warmHeap(): void {
  globalThis.gc?.();
  Array.from({ length: WARM_MIB }, () => new Uint8Array(2 ** 20).fill(1));
  globalThis.gc?.();
}
