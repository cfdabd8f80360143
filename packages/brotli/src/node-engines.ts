// The Brotli of `node:zlib`.
import type { Encoder } from '@x/coder/streams';
import type { Bytes } from '@x/contract';
import { type NodeDecoder, oneShotDecoder, steppingDecoder } from '@x/node-zlib/decoder';
import { encodeWhole as encodeByNode, steppingEncoder } from '@x/node-zlib/encoder';
import { canStep } from '@x/node-zlib/handle';
import { requireFrom, zlib } from '@x/node-zlib/load';
import type { StartDecoder } from './decode';
import { brotliFault } from './faults';
import { FORMAT } from './options';
import type * as WasmEngines from './wasm-engines';

/** "a" as a Brotli stream. */
const LETTER_A = [0x0b, 0x00, 0x80, 0x61, 0x03];
/** BROTLI_OPERATION_PROCESS, _FLUSH and _FINISH. */
const FLUSHES = { more: 0, flush: 1, end: 2 } as const;

const DECODER: NodeDecoder = {
  format: FORMAT,
  create: (options) => zlib().createBrotliDecompress(options),
  decode: (input, options) => zlib().brotliDecompressSync(input, options),
  explain: ({ errno = 0 }) => brotliFault(errno),
};

let isProved: boolean | undefined;

function canUseHandles(): boolean {
  isProved ??= canStep(DECODER.create, LETTER_A);
  return isProved;
}

function paramsOf(level: number): Record<number, number> {
  return { [zlib().constants.BROTLI_PARAM_QUALITY]: level };
}

/** Deno's `brotliDecompressSync` returns what it has decoded so far, whatever is wrong with the stream. */
function noticesDamage(): boolean {
  try {
    DECODER.decode(Uint8Array.from(LETTER_A.slice(0, -1)), {});
    return false;
  } catch {
    return true;
  }
}

/** They are over a megabyte of text, so they are required only where they are needed. */
function wasmEngines(): typeof WasmEngines {
  return requireFrom(import.meta.url ?? __filename)('#wasm-engines');
}

export const startDecoder: StartDecoder = (maxOutputSize) => {
  if (canUseHandles()) return steppingDecoder(DECODER);
  return noticesDamage() ? oneShotDecoder(DECODER, maxOutputSize) : wasmEngines().startDecoder(maxOutputSize);
};

export function startEncoder(level: number): Encoder {
  if (!canUseHandles()) return wasmEngines().startEncoder(level);
  const params = paramsOf(level);
  return steppingEncoder(FORMAT, (options) => zlib().createBrotliCompress({ ...options, params }), FLUSHES);
}

export function encodeWhole(input: Uint8Array, level: number): Bytes {
  return encodeByNode(FORMAT, input, () => zlib().brotliCompressSync(input, { params: paramsOf(level) }));
}
