import {
  allocate,
  type Bytes,
  type BytesLike,
  CodecError,
  checkExpansion,
  checkLimit,
  checkRoom,
  type IntoResult,
  type LimitOptions,
  MAX_OUTPUT_SIZE,
  readOptions,
  toBytes,
  truncated,
} from '@x/bitio';
import { pumpInto, type WindowedDecoder } from '@x/kernel/window';
import { HEADER_SIZE, MAX_DISTANCE, MAX_EXPANSION, MAX_MATCH } from './constants';
import { parseHeader, YAZ0_MAGICS } from './header';
import kernel from './yaz0-decode.kernel.ts?compiled';

const FORMAT = 'yaz0';
const DECODER: WindowedDecoder = { format: FORMAT, kernel, window: MAX_DISTANCE, overrun: MAX_MATCH };

export const DECODE_OPTIONS = { maxOutputSize: MAX_OUTPUT_SIZE } as const;

function checkedSize(input: Uint8Array, options: LimitOptions | undefined): number {
  const { maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  const { size } = parseHeader(FORMAT, input, YAZ0_MAGICS);
  checkExpansion(FORMAT, size, input.length - HEADER_SIZE, MAX_EXPANSION);
  checkLimit(FORMAT, size, maxOutputSize);
  return size;
}

function decodeBody(input: Uint8Array, output: Uint8Array, size: number): number {
  const { produced, consumed } = pumpInto(DECODER, { bytes: input, start: HEADER_SIZE }, output, size);
  if (produced < size) throw truncated(FORMAT, `${size - produced} more bytes of data`, input.length);
  if (produced > size) throw new CodecError('CORRUPT', FORMAT, `a match passes the declared size, ${size}`, consumed);
  return consumed;
}

/** Decodes a Yaz0 or Yaz1 file into a new buffer. Bytes after the stream are ignored. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const output = allocate(FORMAT, checkedSize(input, options));
  decodeBody(input, output, output.length);
  return output;
}

/** Decodes the Yaz0 stream at the start of `data` into `output`. After an error, `output` may hold part of it. */
export function decompressInto(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  const input = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  const written = checkedSize(input, options);
  checkRoom(FORMAT, written, target);
  return { written, consumed: decodeBody(input, target, written) };
}
