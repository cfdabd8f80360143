import { CodecError } from '@x/contract';

/** How kernels run: as WebAssembly, or as JavaScript where WebAssembly with SIMD is missing or forbidden. */
export type Backend = 'wasm' | 'js';

/** One kernel source in the two forms that the build makes of it. */
export interface Kernel<Exports> {
  /** The WebAssembly binary in hexadecimal, which is safe in any charset and gzips smaller than base64. */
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

export const PAGE_SIZE = 0x10000;
/** Addresses are signed 32-bit integers. */
export const MAX_MEMORY = 0x7fff0000;
/** The most memory that a package's kernels hold on to between calls. */
const MAX_KEPT = 32 << 20;

const kept = /* @__PURE__ */ new Map<Kernel<unknown>, Instance<unknown>>();
/** Set once a kernel has failed to compile. No other is tried after that. */
let isWasmRefused = false;
/** What the instances made so far run on: `js` if any of them does. */
let running: Backend | undefined;

export function fromHex(text: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder spares a process that has just started about a millisecond for each kernel.
  if (globalThis.Buffer) return Buffer.from(text, 'hex');
  return new Uint8Array(text.length / 2).map((_, i) => Number.parseInt(text.slice(2 * i, 2 * i + 2), 16));
}

function instanceOver<Exports>(buffer: ArrayBuffer, run: Exports): Instance<Exports> {
  return { run, bytes: new Uint8Array(buffer), words: new Int32Array(buffer) };
}

function instantiateWasm<Exports>(kernel: Kernel<Exports>, pages: number): Instance<Exports> | undefined {
  if (isWasmRefused) return undefined;
  try {
    kernel.module ??= new WebAssembly.Module(fromHex(kernel.wasm));
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(kernel.module, { env: { memory } });
    running ??= 'wasm';
    return instanceOver(memory.buffer, exports as Exports);
  } catch {
    // If it was the memory that failed, the next may not: each one reserves gigabytes of address space.
    isWasmRefused = !kernel.module;
    return undefined;
  }
}

function instantiateScript<Exports>(kernel: Kernel<Exports>, pages: number): Instance<Exports> | undefined {
  let buffer: ArrayBuffer;
  try {
    buffer = new ArrayBuffer(pages * PAGE_SIZE);
  } catch {
    return undefined;
  }
  running = 'js';
  return instanceOver(buffer, kernel.script(new DataView(buffer), new Uint8Array(buffer)));
}

/** A new instance with `size` bytes of zeroed memory, for state that must outlive a call. */
export function instantiate<Exports>(format: string, kernel: Kernel<Exports>, size: number): Instance<Exports> {
  const pages = Math.ceil(size / PAGE_SIZE);
  const instance = size <= MAX_MEMORY && (instantiateWasm(kernel, pages) ?? instantiateScript(kernel, pages));
  if (!instance) throw new CodecError('LIMIT', format, `cannot allocate ${size} bytes`);
  return instance;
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
const SIMD_PROBE = '0061736d0100000001050160017b00';
/** As much as a small kernel asks for. */
const PROBE_SIZE = 1 << 20;

/**
 * Tells how this package's inner loops run. Both ways give the same bytes, and WebAssembly is several times faster.
 *
 * @returns `"js"` if any of them has had to run as JavaScript, because WebAssembly with SIMD is missing, is forbidden
 * or could not get its memory (as under `ulimit -v`). Otherwise `"wasm"`. Before their first use, it makes a trial.
 */
export function backend(): Backend {
  if (!running) instantiate('kernel', { wasm: SIMD_PROBE, script() {} }, PROBE_SIZE);
  return running as Backend;
}

/** For tests: runs `work` on new instances of the given back end, and throws if any ran on the other. */
export function withBackend<Result>(wanted: Backend, work: () => Result): Result {
  const before = { isWasmRefused, running, kept: [...kept] };
  kept.clear();
  isWasmRefused = wanted === 'js';
  running = undefined;
  try {
    const result = work();
    if (backend() !== wanted) throw new Error(`the kernels ran as ${backend()}, not as ${wanted}`);
    return result;
  } finally {
    ({ isWasmRefused, running } = before);
    kept.clear();
    for (const [kernel, instance] of before.kept) kept.set(kernel, instance);
  }
}

/** For tests: overwrites the memory of every shared instance, to show that no result depends on it. */
export function spoilMemory(marker: number): void {
  for (const { bytes } of kept.values()) bytes.fill(marker);
}
