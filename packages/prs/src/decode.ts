import { toBytes, viewOf } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkFit,
  checkLimit,
  type IntoResult,
  readOptions,
  truncated,
} from '@x/contract';
import { ENDED } from '@x/kernel/layout';
import { pump, pumpInto, pumpUnsized, type Stop, type WindowedDecoder } from '@x/kernel/window';
import { FORMAT, MAX_LENGTH, PREFIX_SIZE, WINDOW_SIZE } from './constants';
import kernel from './decode.kernel.ts?compiled';
import measureKernel from './measure.kernel.ts?compiled';
import { type ByteOrder, DECODE_OPTIONS, type DecompressOptions, modeOf } from './options';

function decoderFor(byteOrder: ByteOrder): WindowedDecoder {
  return { format: FORMAT, kernel, window: WINDOW_SIZE, overrun: 8 + MAX_LENGTH, mode: modeOf(byteOrder) };
}

/** Walks a stream until it ends or passes `limit` bytes of plain data, of which it produces none. */
export function measure(bytes: Uint8Array, byteOrder: ByteOrder, limit: number, start = 0): Stop {
  return pump({ ...decoderFor(byteOrder), kernel: measureKernel }, { bytes, start }, limit + 1, () => {});
}

/** Reads the options and any size prefix. `checkEnd` throws unless the stream ended where and how it should. */
function open(data: BytesLike, options: DecompressOptions | undefined) {
  const bytes = toBytes(FORMAT, data);
  const { byteOrder, sizePrefix, allowUnterminated, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  if (sizePrefix && bytes.length < PREFIX_SIZE) throw truncated(FORMAT, 'a 4-byte size', bytes.length);
  const stated = sizePrefix ? viewOf(bytes).getUint32(0, true) : undefined;
  const checkEnd = ({ status, consumed, produced }: Stop): void => {
    if (status !== ENDED && !(allowUnterminated && consumed === bytes.length)) {
      throw truncated(FORMAT, consumed < bytes.length ? 'the rest of a command' : 'an end mark', bytes.length);
    }
    if (stated !== undefined && stated !== produced) {
      throw new CodecError('CORRUPT', FORMAT, `the prefix states ${stated} bytes, and the stream holds ${produced}`, 0);
    }
  };
  return { input: { bytes, start: sizePrefix ? PREFIX_SIZE : 0 }, byteOrder, maxOutputSize, checkEnd };
}

/**
 * Decodes a PRS stream into a new buffer. Bytes after the end mark are ignored.
 * @throws {CodecError} `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 * @example
 * const model = decompress(await readFile('sonic.prs'));
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  const { input, byteOrder, maxOutputSize, checkEnd } = open(data, options);
  return pumpUnsized(decoderFor(byteOrder), input, maxOutputSize, checkEnd);
}

/**
 * Decodes the PRS stream at the start of `data` into `output`. After an error, `output` may hold part of it.
 * @returns The bytes written, and the bytes of `data` up to and including the end mark.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  const { input, byteOrder, maxOutputSize, checkEnd } = open(data, options);
  const target = toBytes(FORMAT, output, 'output');
  const stop = pumpInto(decoderFor(byteOrder), input, target, Math.min(target.length, maxOutputSize) + 1);
  checkFit(FORMAT, stop.produced, maxOutputSize, target);
  checkEnd(stop);
  return { written: stop.produced, consumed: stop.consumed };
}

/**
 * Returns the size of a stream's plain data, found without producing it.
 * @throws {CodecError} What `decompress` throws, but `LIMIT` only for a `maxOutputSize` that was given.
 */
export function decompressedSize(data: BytesLike, options?: DecompressOptions): number {
  const { input, byteOrder, maxOutputSize, checkEnd } = open(data, options);
  // Nothing is allocated, so only a limit that the caller set applies.
  const limit = options?.maxOutputSize === undefined ? Infinity : maxOutputSize;
  const stop = measure(input.bytes, byteOrder, limit, input.start);
  checkLimit(FORMAT, stop.produced, limit);
  checkEnd(stop);
  return stop.produced;
}
