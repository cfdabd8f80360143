// The npm peers, and a copy of our library that runs as JavaScript.
import { createRequire } from 'node:module';
import type * as Library from '@x/lz4';

const require = createRequire(import.meta.url);

type Transform = (data: Uint8Array) => Uint8Array;

export const napi: Record<'compressSync' | 'uncompressSync' | 'compressFrameSync' | 'decompressFrameSync', Transform> =
  require('lz4-napi');
export const wasm: Record<'compress' | 'decompress', Transform> = require('lz4-wasm-nodejs');
export const lz4js: Record<'compress' | 'decompress', Transform> = require('lz4js');

/** The CommonJS build has a state of its own, and a library that finds no WebAssembly once does not look again. */
export function scriptLibrary(): typeof Library {
  const library: typeof Library = require('@x/lz4');
  const { WebAssembly } = globalThis;
  Object.assign(globalThis, { WebAssembly: undefined });
  library.backend();
  Object.assign(globalThis, { WebAssembly });
  if (library.backend() !== 'js') throw new Error('the JavaScript back end is not running');
  return library;
}
