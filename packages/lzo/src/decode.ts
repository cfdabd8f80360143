import { allocate, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkConsumed,
  checkExpansion,
  checkFit,
  checkLimit,
  type IntoResult,
  type LimitOptions,
  MAX_OUTPUT_SIZE,
  readOptions,
  truncated,
} from '@x/contract';
import { STARVED } from '@x/kernel/layout';
import { pump, pumpInto, pumpUnsized, type Stop, type WindowedDecoder } from '@x/kernel/window';
import { MAX_DISTANCE } from './constants';
import kernel from './decode.kernel.ts?compiled';

const FORMAT = 'lzo1x';
/** The kernel's fast loop may add a match and a run, each under 320 bytes with its wide copies. */
const DECODER: WindowedDecoder = { format: FORMAT, kernel, window: MAX_DISTANCE, overrun: 640 };
/** A byte of a length's extension stands for 255. */
const MAX_EXPANSION = 256;

export interface DecompressOptions extends LimitOptions {
  /** The size of the plain data, if it is known. Any other size is then `CORRUPT`. */
  size?: number;
}

export const DECODE_OPTIONS = {
  size: { type: 'integer', help: 'the size of the plain data, if known' },
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const;

function checkEnd({ status, produced, consumed }: Stop, input: Uint8Array, size: number | undefined): void {
  if (status === STARVED) throw truncated(FORMAT, 'more instructions or the end marker', input.length);
  if (size !== undefined && produced !== size) {
    const found = produced > size ? 'more' : produced;
    throw new CodecError('CORRUPT', FORMAT, `expected ${size} bytes of output, found ${found}`, consumed);
  }
}

/** Decodes a bare LZO1X stream into a new buffer. Bytes after its end marker are `CORRUPT`. */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  const { size, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  const input = { bytes: toBytes(FORMAT, data), start: 0 };
  const checkWhole = (stop: Stop): void => {
    checkEnd(stop, input.bytes, size);
    checkConsumed(FORMAT, input.bytes, stop.consumed, 'the end marker');
  };
  if (size === undefined) return pumpUnsized(DECODER, input, maxOutputSize, checkWhole);
  checkLimit(FORMAT, size, maxOutputSize);
  checkExpansion(FORMAT, size, input.bytes.length, MAX_EXPANSION);
  const output = allocate(FORMAT, size);
  // Asking for a byte more lets the kernel read the end marker.
  checkWhole(pumpInto(DECODER, input, output, size + 1));
  return output;
}

/** Decodes the stream at the start of `data` into `output`. After an error, `output` may hold part of it. */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  const { size, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  const bytes = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  checkFit(FORMAT, size ?? 0, maxOutputSize, target);
  const room = size ?? Math.min(maxOutputSize, target.length);
  const stop = pumpInto(DECODER, { bytes, start: 0 }, target.subarray(0, room), room + 1);
  checkFit(FORMAT, size ?? stop.produced, maxOutputSize, target);
  checkEnd(stop, bytes, size);
  return { written: stop.produced, consumed: stop.consumed };
}

/** Where decoding `bytes` stops, with the output dropped, or nothing if they are corrupt. */
export function tryDecoding(bytes: Uint8Array): Stop | undefined {
  try {
    return pump(DECODER, { bytes, start: 0 }, Infinity, () => {});
  } catch {
    return undefined;
  }
}
