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
import { hinted } from '@x/framing/hints';
import { STARVED } from '@x/kernel/layout';
import { pump, pumpInto, pumpUnsized, type Stop, type WindowedDecoder } from '@x/kernel/window';
import { MAX_DISTANCE } from './constants';
import kernel from './decode.kernel.ts?compiled';

const FORMAT = 'lzo1x';
/** The kernel's fast loop may add a match and a run, each under 320 bytes with its wide copies. */
const DECODER: WindowedDecoder = { format: FORMAT, kernel, window: MAX_DISTANCE, overrun: 640 };
/** A byte of a length's extension stands for 255. */
export const MAX_EXPANSION = 256;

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

function checkWhole(stop: Stop, input: Uint8Array, size?: number): void {
  checkEnd(stop, input, size);
  checkConsumed(FORMAT, input, stop.consumed, 'the end marker');
}

/** Decodes all of `bytes`, which must fill `output` exactly. */
export function decodeExactly(bytes: Uint8Array, output: Uint8Array): void {
  // Asking for a byte more lets the kernel read the end marker.
  checkWhole(pumpInto(DECODER, { bytes, start: 0 }, output, output.length + 1), bytes, output.length);
}

/**
 * Decodes a bare LZO1X stream. For a `.lzo` file, use `decompressLzop`.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED` without the end marker, `CORRUPT` (also for bytes after it) or `LIMIT`.
 * @example
 * const plain = decompress(packed, { size: 131072 });
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  const { size, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  return hinted(FORMAT, data, (bytes) => {
    if (size === undefined)
      return pumpUnsized(DECODER, { bytes, start: 0 }, maxOutputSize, (stop) => checkWhole(stop, bytes));
    checkLimit(FORMAT, size, maxOutputSize);
    checkExpansion(FORMAT, size, bytes.length, MAX_EXPANSION);
    const output = allocate(FORMAT, size);
    decodeExactly(bytes, output);
    return output;
  });
}

/**
 * Decodes the LZO1X stream at the start of `data` into `output`. Other bytes may follow it.
 *
 * @returns How many bytes were written, and how many of `data` the stream took up.
 * @throws {CodecError} As `decompress` does, and `OUTPUT_TOO_SMALL`. `output` may then hold part of the result.
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  const { size, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  return hinted(FORMAT, data, (bytes) => {
    const target = toBytes(FORMAT, output, 'output');
    checkFit(FORMAT, size ?? 0, maxOutputSize, target);
    const room = size ?? Math.min(maxOutputSize, target.length);
    const stop = pumpInto(DECODER, { bytes, start: 0 }, target.subarray(0, room), room + 1);
    checkFit(FORMAT, size ?? stop.produced, maxOutputSize, target);
    checkEnd(stop, bytes, size);
    return { written: stop.produced, consumed: stop.consumed };
  });
}

/** Where decoding `bytes` stops, with the output dropped, or nothing if they are corrupt. */
export function tryDecoding(bytes: Uint8Array): Stop | undefined {
  try {
    return pump(DECODER, { bytes, start: 0 }, Infinity, () => {});
  } catch {
    return undefined;
  }
}
