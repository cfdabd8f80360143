// Runs a third-party WebAssembly library that the build has inlined: synchronously, and with only our errors.
import { CodecError } from '@x/contract';

export interface Library {
  /** The binary, in base64. */
  wasm(): string;
  /** The same code as JavaScript, for where WebAssembly is missing or forbidden. */
  script?(imports: WebAssembly.Imports): unknown;
  module?: WebAssembly.Module;
}

export interface LibraryExports {
  readonly memory: WebAssembly.Memory;
}

export interface Binding<Exports extends LibraryExports> {
  readonly format: string;
  /** "decoding" or "encoding", for messages. */
  readonly task: string;
  /** Makes an instance by calling `instantiate` with the imports that it needs. Any other import throws when called. */
  start(instantiate: (imports: WebAssembly.Imports) => unknown): Exports;
}

/** The most memory that is held on to between calls, with a MiB left for the package's kernels. */
const MAX_KEPT = 31 * 2 ** 20;

/** The instance that was used last. Only one is kept, since each starts with up to 17 MiB. */
let idle: { binding: object; exports: LibraryExports } | undefined;

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return Buffer.from(text, 'base64');
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

function compile(binary: BufferSource): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(binary);
  } catch {
    return undefined;
  }
}

function instantiate(
  { format, task }: Binding<LibraryExports>,
  library: Library,
  imports: WebAssembly.Imports,
): unknown {
  library.module ??= compile(decodeBase64(library.wasm()));
  if (!library.module) {
    if (library.script) return library.script(imports);
    const advice = "under a Content Security Policy, allow 'wasm-unsafe-eval'";
    throw new CodecError('UNSUPPORTED', format, `${task} needs WebAssembly, which is missing or forbidden; ${advice}`);
  }
  for (const { module, name } of WebAssembly.Module.imports(library.module)) {
    imports[module] ??= {};
    imports[module][name] ??= () => {
      throw new Error('aborted');
    };
  }
  return new WebAssembly.Instance(library.module, imports).exports;
}

/** Runs `work` on an instance. It must free what it took, also when it throws a `CodecError`. */
export function withLibrary<Exports extends LibraryExports, Result>(
  binding: Binding<Exports>,
  library: Library,
  work: (exports: Exports) => Result,
): Result {
  let exports = idle?.binding === binding ? (idle.exports as Exports) : undefined;
  try {
    exports ??= binding.start((imports) => instantiate(binding, library, imports));
    return work(exports);
  } catch (error) {
    if (error instanceof CodecError) throw error;
    exports = undefined;
    // These libraries report bad data by return value. They trap or abort when their memory cannot grow.
    throw Object.assign(outOfMemory(binding), { cause: error });
  } finally {
    idle = exports && exports.memory.buffer.byteLength <= MAX_KEPT ? { binding, exports } : undefined;
  }
}

export function outOfMemory({ format, task }: Binding<LibraryExports>): CodecError {
  return new CodecError('LIMIT', format, `${task} ran out of memory`);
}

/** A view of a library's memory. Any call into the library may grow the memory, which spoils it. */
export function heapOf({ memory }: LibraryExports, address: number, size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(memory.buffer, address >>> 0, size);
}
