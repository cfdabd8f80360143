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

function causedBy(cause: unknown, error: CodecError): CodecError {
  return Object.assign(error, { cause });
}

function instantiateWasm(module: WebAssembly.Module, imports: WebAssembly.Imports): unknown {
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] ??= {};
    imports[from][name] ??= () => {
      throw new Error('aborted');
    };
  }
  return new WebAssembly.Instance(module, imports).exports;
}

function instantiate(
  { format, task }: Binding<LibraryExports>,
  library: Library,
  imports: WebAssembly.Imports,
): unknown {
  if (library.module) return instantiateWasm(library.module, imports);
  const binary = decodeBase64(library.wasm());
  try {
    library.module = new WebAssembly.Module(binary);
  } catch (cause) {
    if (library.script) return library.script(imports);
    const advice = "under a Content Security Policy, allow 'wasm-unsafe-eval'";
    const reason = `${task} needs WebAssembly, which is missing or forbidden; ${advice}`;
    throw causedBy(cause, new CodecError('UNSUPPORTED', format, reason));
  }
  return instantiateWasm(library.module, imports);
}

/** A new instance. If there can be none, the error says why and has the original as its `cause`. */
function load<Exports extends LibraryExports>(binding: Binding<Exports>, library: Library): Exports {
  try {
    return binding.start((imports) => instantiate(binding, library, imports));
  } catch (cause) {
    if (cause instanceof CodecError) throw cause;
    // Engines throw a RangeError when they cannot reserve an instance's memory.
    const code = cause instanceof RangeError ? 'LIMIT' : 'UNSUPPORTED';
    const reason = `the library for ${binding.task} could not be loaded: ${cause}`;
    throw causedBy(cause, new CodecError(code, binding.format, reason));
  }
}

/** Runs `work` on an instance. It must free what it took, also when it throws a `CodecError`. */
export function withLibrary<Exports extends LibraryExports, Result>(
  binding: Binding<Exports>,
  library: Library,
  work: (exports: Exports) => Result,
): Result {
  let exports: Exports | undefined = idle?.binding === binding ? (idle.exports as Exports) : load(binding, library);
  try {
    return work(exports);
  } catch (error) {
    if (error instanceof CodecError) throw error;
    exports = undefined;
    // These libraries report bad data by return value. They trap or abort when their memory cannot grow.
    throw causedBy(error, outOfMemory(binding));
  } finally {
    idle = exports && exports.memory.buffer.byteLength <= MAX_KEPT ? { binding, exports } : undefined;
  }
}

/** Runs `work` on an instance of a library. */
export type Use<Exports> = <Result>(work: (exports: Exports) => Result) => Result;

/** An instance for a stream, which keeps its state there between calls. It is made on first use, and never shared. */
export function ownInstance<Exports extends LibraryExports>(binding: Binding<Exports>, library: Library): Use<Exports> {
  let exports: Exports | undefined;
  return (work) => {
    try {
      exports ??= binding.start((imports) => instantiate(binding, library, imports));
      return work(exports);
    } catch (error) {
      throw error instanceof CodecError ? error : trapped(binding, error);
    }
  };
}

/** These libraries report bad data by return value. They trap or abort when their memory cannot grow. */
function trapped(binding: Binding<LibraryExports>, cause: unknown): CodecError {
  return Object.assign(outOfMemory(binding), { cause });
}

export function outOfMemory({ format, task }: Binding<LibraryExports>): CodecError {
  return new CodecError('LIMIT', format, `${task} ran out of memory`);
}

/** A view of a library's memory. Any call into the library may grow the memory, which spoils it. */
export function heapOf({ memory }: LibraryExports, address: number, size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(memory.buffer, address >>> 0, size);
}
