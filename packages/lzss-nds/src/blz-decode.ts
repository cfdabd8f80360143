import { allocate, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkLimit,
  checkRoom,
  type IntoResult,
  type LimitOptions,
  MAX_OUTPUT_SIZE,
  readOptions,
} from '@x/contract';
import { pumpInto, type Stop, type WindowedDecoder } from '@x/kernel/window';
import { findModuleParams, setCompressedEnd } from '@x/nitro/arm9';
import { BLZ_MAX_DISTANCE } from '@x/nitro/blz-constants';
import { type BlzFooter, isStored, parseFooter } from '@x/nitro/blz-footer';
import { BLZ, LZ10_MAX_MATCH } from './constants';
import kernel from './lz-decode.kernel.ts?compiled';

const FORMAT = 'blz';
const DECODER: WindowedDecoder = {
  format: FORMAT,
  kernel,
  window: BLZ_MAX_DISTANCE,
  overrun: LZ10_MAX_MATCH,
  mode: BLZ,
};

export interface BlzDecompressOptions extends LimitOptions {
  /**
   * What to do with a file that ends in four zeros instead of a footer. `"strip"`, the default, takes it for the stored
   * form that `compressBlz` writes, and removes them. `"keep"` takes it for code that was never compressed, and copies it.
   */
  stored?: 'strip' | 'keep';
  /** The file is an arm9.bin: set its compressed end address to 0, so that the result says that it is plain. */
  arm9?: boolean;
}

export const BLZ_DECOMPRESS_OPTIONS = {
  stored: {
    type: 'choice',
    values: ['strip', 'keep'],
    default: 'strip',
    help: 'for a file that ends in four zeros instead of a footer: remove them, or copy the file whole',
  },
  arm9: { type: 'boolean', default: false, help: 'set the end address in an arm9.bin to 0, which marks it as plain' },
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const;

function open(input: Uint8Array, options: BlzDecompressOptions | undefined): { footer: BlzFooter; arm9: boolean } {
  const { stored, arm9, maxOutputSize } = readOptions(FORMAT, options, BLZ_DECOMPRESS_OPTIONS);
  const footer =
    stored === 'keep' && isStored(input)
      ? { size: input.length, plainSize: input.length, streamSize: 0, trailerSize: 0 }
      : parseFooter(input);
  checkLimit(FORMAT, footer.size, maxOutputSize);
  return { footer, arm9 };
}

/** Decodes a reversed stream, which ended at `end` in its file, into `output`, still reversed. */
function decodeStream(stream: Uint8Array, end: number, output: Uint8Array): void {
  let stop: Stop;
  try {
    stop = pumpInto(DECODER, { bytes: stream, start: 0 }, output, output.length);
  } catch (error) {
    if (!(error instanceof CodecError) || error.offset === undefined) throw error;
    throw new CodecError('CORRUPT', FORMAT, 'a match starts past the end of the data', end - 1 - error.offset);
  }
  const { produced, consumed } = stop;
  if (produced !== output.length || consumed !== stream.length) {
    const expected = `${output.length} bytes from a stream of ${stream.length}`;
    throw new CodecError('CORRUPT', FORMAT, `expected ${expected}, found ${produced} from ${consumed}`, end - consumed);
  }
}

/** `output` may overlap `input`: all that is still needed is copied before anything is written. */
function decodeFile(input: Uint8Array, footer: BlzFooter, arm9: boolean, output: Uint8Array): void {
  const { size, plainSize, streamSize, trailerSize } = footer;
  const stream = input.slice(plainSize, plainSize + streamSize).reverse();
  const trailer = input.slice(input.length - trailerSize);
  output.set(input.subarray(0, plainSize));
  const decoded = output.subarray(plainSize, size - trailerSize);
  decodeStream(stream, plainSize + streamSize, decoded);
  decoded.reverse();
  output.set(trailer, size - trailerSize);
  const params = arm9 && findModuleParams(output.subarray(0, size));
  if (params) setCompressedEnd(output, params, 0);
}

/**
 * Decodes a BLZ file into a new buffer. It is read from its end, so `data` must end where the file does.
 * For code that may never have been compressed, give `stored: "keep"`.
 * @throws {CodecError} `TRUNCATED` or `CORRUPT` for a bad footer or stream, and `LIMIT` past `maxOutputSize`.
 * @example
 * const code = decompressBlz(arm9, { arm9: true, stored: 'keep' });
 */
export function decompressBlz(data: BytesLike, options?: BlzDecompressOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { footer, arm9 } = open(input, options);
  const output = allocate(FORMAT, footer.size);
  decodeFile(input, footer, arm9, output);
  return output;
}

/**
 * Like `decompressBlz`, but decodes into `output`, which may be the memory that holds `data`. All of `data` is
 * consumed.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompressBlz` throws.
 */
export function decompressBlzInto(data: BytesLike, output: BytesLike, options?: BlzDecompressOptions): IntoResult {
  const input = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  const { footer, arm9 } = open(input, options);
  checkRoom(FORMAT, footer.size, target);
  decodeFile(input, footer, arm9, target);
  return { written: footer.size, consumed: input.length };
}

/**
 * Reads the footer of a whole BLZ file without decoding. The stored form has a `streamSize` of 0.
 * @returns `{ size, plainSize, streamSize, trailerSize }`.
 * @throws {CodecError} `TRUNCATED` or `CORRUPT` if the footer is impossible.
 */
export function readFooterBlz(data: BytesLike): BlzFooter {
  return parseFooter(toBytes(FORMAT, data));
}
