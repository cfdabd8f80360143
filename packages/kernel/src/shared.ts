// Kernels in memory that threads share. One thread can fill such a memory, and another run the kernel in it.
import { backend, fromHex, type Kernel, MAX_MEMORY, PAGE_SIZE } from './host';

/** A memory with its views. It holds whatever its last user left. */
export interface SharedMemory {
  readonly memory: WebAssembly.Memory;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}

// A module says whether its memory is shared, so it needs another import section: 02, the section's size, one import,
// "env", "memory", 02 for a memory, and the limits. Every kernel has the same section.
/** Not shared, from 0 pages. */
const OWN_IMPORT = '020f0103656e76066d656d6f7279020000';
/** Shared, from 0 to 65,536 pages. */
const SHARED_IMPORT = '02120103656e76066d656d6f7279020300808004';

const modules = /* @__PURE__ */ new Map<Kernel<unknown>, WebAssembly.Module>();

/** The kernel, compiled for a shared memory. `undefined` where that cannot be done. */
export function sharedModule(kernel: Kernel<unknown>): WebAssembly.Module | undefined {
  if (backend() !== 'wasm') return undefined;
  try {
    const module =
      modules.get(kernel) ?? new WebAssembly.Module(fromHex(kernel.wasm.replace(OWN_IMPORT, SHARED_IMPORT)));
    modules.set(kernel, module);
    return module;
  } catch {
    return undefined;
  }
}

/** Shared memory does not hasten a garbage collection. So that it cannot pile up, it is reused until it is collected. */
let spares: WeakRef<SharedMemory>[] = [];

/** A memory of at least `size` bytes. `undefined` if a kernel cannot address so much, or the system has none. */
export function takeMemory(size: number): SharedMemory | undefined {
  if (size > MAX_MEMORY) return undefined;
  // A power of two, so that the spares are of few sizes.
  const pages = 2 ** Math.ceil(Math.log2(Math.ceil(size / PAGE_SIZE)));
  spares = spares.filter((spare) => spare.deref());
  const index = spares.findLastIndex((spare) => spare.deref()?.bytes.length === pages * PAGE_SIZE);
  if (index >= 0) return spares.splice(index, 1)[0].deref();
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    return { memory, bytes: new Uint8Array(memory.buffer), words: new Int32Array(memory.buffer) };
  } catch {
    return undefined;
  }
}

/** Call when no thread uses the memory any more. */
export function releaseMemory(memory: SharedMemory): void {
  spares.push(new WeakRef(memory));
}
