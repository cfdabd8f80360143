import { textBytes } from '@x/bitio';
import { CodecError } from '@x/contract';
import { WASM_MASK } from './layout';

/** How kernels run: as WebAssembly, or as JavaScript where WebAssembly with SIMD is missing or forbidden. */
export type Backend = 'wasm' | 'js';

/** One kernel source in the two forms that the build makes of it. */
export interface Kernel<Exports> {
  /** The WebAssembly binary, one character a byte, each masked with `WASM_MASK`. */
  readonly wasm: string;
  script(view: DataView, bytes: Uint8Array): Exports;
  module?: WebAssembly.Module;
}

/** A kernel with its memory. The memory never grows, so the views stay valid. */
export interface Instance<Exports> {
  readonly run: Exports;
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The same memory; the word at an address is `words[address >> 2]`. */
  readonly words: Int32Array<ArrayBuffer>;
}

const PAGE_SIZE = 0x10000;
/** Addresses are signed 32-bit integers. */
const MAX_MEMORY = 0x7fff0000;
/** The most memory that a package's kernels hold on to between calls. */
const MAX_KEPT = 0x2000000;

const kept = /* @__PURE__ */ new Map<Kernel<unknown>, Instance<unknown>>();
let wasmRefused = false;

function compile(wasm: string): WebAssembly.Module | undefined {
  try {
    if (!wasmRefused)
      return new WebAssembly.Module(Uint8Array.from(wasm, (character) => character.charCodeAt(0) ^ WASM_MASK));
  } catch {
    wasmRefused = true;
  }
  return undefined;
}

/** A new instance with `size` bytes of zeroed memory, for state that must outlive a call. */
export function instantiate<Exports>(format: string, kernel: Kernel<Exports>, size: number): Instance<Exports> {
  const pages = Math.ceil(size / PAGE_SIZE);
  const over = (buffer: ArrayBuffer, run?: Exports): Instance<Exports> => {
    const bytes = new Uint8Array(buffer);
    return { run: run ?? kernel.script(new DataView(buffer), bytes), bytes, words: new Int32Array(buffer) };
  };
  if (size <= MAX_MEMORY) {
    try {
      kernel.module ??= compile(kernel.wasm);
      if (!wasmRefused) {
        const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
        return over(
          memory.buffer,
          new WebAssembly.Instance(kernel.module as WebAssembly.Module, { env: { memory } }).exports as Exports,
        );
      }
    } catch {
      // A WebAssembly memory reserves gigabytes of address space. A plain buffer may still fit.
    }
    try {
      return over(new ArrayBuffer(pages * PAGE_SIZE));
    } catch {}
  }
  throw new CodecError('LIMIT', format, `cannot allocate ${size} bytes`);
}

/**
 * The kernel's shared instance, with at least `size` bytes of memory. It holds whatever earlier calls left,
 * and is the caller's only until it returns or runs a user's code.
 */
export function acquire<Exports>(format: string, kernel: Kernel<Exports>, size: number): Instance<Exports> {
  let instance = kept.get(kernel) as Instance<Exports> | undefined;
  if (instance && instance.bytes.length >= size) return instance;
  instance = instantiate(format, kernel, size);
  let total = instance.bytes.length;
  if (total <= MAX_KEPT) {
    kept.delete(kernel);
    for (const other of kept.values()) total += other.bytes.length;
    if (total > MAX_KEPT) kept.clear();
    kept.set(kernel, instance);
  }
  return instance;
}

/** A module of one function type that takes a vector: it compiles only where SIMD does. */
const SIMD_PROBE = '\0asm\x01\0\0\0\x01\x05\x01\x60\x01\x7b\0';

/** Which back end runs this package's kernels. Both give the same bytes. */
export function backend(): Backend {
  return compile(String.fromCharCode(...textBytes(SIMD_PROBE).map((byte) => byte ^ WASM_MASK))) ? 'wasm' : 'js';
}

/** For tests: runs `work` on new instances of the given back end. */
export function withBackend<Result>(wanted: Backend, work: () => Result): Result {
  const before = wasmRefused;
  const others = [...kept];
  kept.clear();
  wasmRefused = wanted === 'js';
  try {
    return work();
  } finally {
    wasmRefused = before;
    kept.clear();
    for (const [kernel, instance] of others) kept.set(kernel, instance);
  }
}

/** For tests: overwrites the memory of every shared instance, to show that no result depends on it. */
export function spoilMemory(marker: number): void {
  for (const { bytes } of kept.values()) bytes.fill(marker);
}
