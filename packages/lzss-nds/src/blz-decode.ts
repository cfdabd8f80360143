import { allocate, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkLimit,
  checkRoom,
  type IntoResult,
  LIMIT_OPTIONS,
  type LimitOptions,
  readOptions,
} from '@x/contract';
import { pumpInto, type Stop, type WindowedDecoder } from '@x/kernel/window';
import { BLZ_MAX_DISTANCE } from '@x/nitro/blz-constants';
import { type BlzFooter, parseFooter } from '@x/nitro/blz-footer';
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

function checkedFooter(input: Uint8Array, options: LimitOptions | undefined): BlzFooter {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const footer = parseFooter(input);
  checkLimit(FORMAT, footer.size, maxOutputSize);
  return footer;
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
function decodeFile(
  input: Uint8Array,
  { size, plainSize, streamSize, trailerSize }: BlzFooter,
  output: Uint8Array,
): void {
  const stream = input.slice(plainSize, plainSize + streamSize).reverse();
  const trailer = input.slice(input.length - trailerSize);
  output.set(input.subarray(0, plainSize));
  const decoded = output.subarray(plainSize, size - trailerSize);
  decodeStream(stream, plainSize + streamSize, decoded);
  decoded.reverse();
  output.set(trailer, size - trailerSize);
}

/** Decodes a BLZ file into a new buffer. It is read from its end, so `data` must end where the file does. */
export function decompressBlz(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const footer = checkedFooter(input, options);
  const output = allocate(FORMAT, footer.size);
  decodeFile(input, footer, output);
  return output;
}

/** As `decompressBlz`, but into `output`, which may be the memory that holds `data`. All of `data` is consumed. */
export function decompressBlzInto(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  const input = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  const footer = checkedFooter(input, options);
  checkRoom(FORMAT, footer.size, target);
  decodeFile(input, footer, target);
  return { written: footer.size, consumed: input.length };
}

/** Reads the footer of a whole BLZ file without decoding. */
export function readFooterBlz(data: BytesLike): BlzFooter {
  return parseFooter(toBytes(FORMAT, data));
}
