import { allocate, hasText, toBytes } from '@x/bitio';
import { type Take, takeInto } from '@x/bitio/gather';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkConsumed,
  checkExpansion,
  checkLimit,
  checkRoom,
  type IntoResult,
  LIMIT_OPTIONS,
  type LimitOptions,
  readOptions,
  truncated,
} from '@x/contract';
import { withHint } from '@x/framing/hints';
import { STARVED } from '@x/kernel/layout';
import { apartFrom, pump, type WindowedDecoder } from '@x/kernel/window';
import { MAX_COPY, MAX_DISTANCE_2, MAX_SIZE_BYTES } from './constants';
import kernel from './decode.kernel.ts?compiled';
import { FAR_COPY, HUGE_LITERAL, PENDING, WHOLE, WINDOWED } from './decode-layout';
import { MAGIC } from './framing';
import { parseHeader } from './header';

const FORMAT = 'snappy';
const DECODER: WindowedDecoder = { format: FORMAT, kernel, window: MAX_DISTANCE_2, overrun: MAX_COPY, mode: WINDOWED };

/** The size that `input` declares, once it is known that its elements could expand to it. */
export function declaredSize(input: Uint8Array): number {
  const { size, end } = parseHeader(FORMAT, input);
  checkExpansion(FORMAT, size, input.length - end, MAX_COPY / 3);
  return size;
}

/** Decodes the declared size, hands it to `take` in pieces, and returns where the elements end. */
export function decodeElements(bytes: Uint8Array, take: Take): number {
  const { size, end: start } = parseHeader(FORMAT, bytes);
  let stop = pump(DECODER, { bytes, start }, size, take);
  // Few encoders reach back more than 64 KiB. For those that do, start again with all the output in memory.
  if (stop.status === FAR_COPY)
    stop = pump(
      { ...DECODER, window: 0, mode: WHOLE },
      { bytes, start },
      size,
      take,
      Math.min(size, bytes.length * MAX_COPY),
    );
  const { status, produced, consumed, words } = stop;
  const pending = words[PENDING >> 2] >>> 0;
  if (status === HUGE_LITERAL || produced + pending > size) {
    throw new CodecError('CORRUPT', FORMAT, `an element passes the declared size, ${size}`, consumed);
  }
  if (status === STARVED) throw truncated(FORMAT, `${size - produced} more bytes of data`, bytes.length);
  return consumed;
}

/** Fills `output`, which has the declared size, from the whole of `input`. */
export function decodeWhole(input: Uint8Array, output: Uint8Array): void {
  const consumed = decodeElements(input, takeInto(output));
  checkConsumed(FORMAT, input, consumed, `the declared size, ${output.length}`);
}

function checkedSize(input: Uint8Array, options: LimitOptions | undefined): number {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  // Read as raw Snappy, these bytes copy from before the start, so no sound block begins with them.
  if (hasText(input, MAGIC)) {
    throw withHint(new CodecError('BAD_MAGIC', FORMAT, 'found framed Snappy', 0), input);
  }
  checkLimit(FORMAT, parseHeader(FORMAT, input).size, maxOutputSize);
  return declaredSize(input);
}

/** Decodes raw Snappy into a new buffer. Bytes after the last element are `CORRUPT`. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const output = allocate(FORMAT, checkedSize(input, options));
  decodeWhole(input, output);
  return output;
}

/** Decodes the raw Snappy at the start of `data` into `output`. After an error, `output` may hold part of it. */
export function decompressInto(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  const input = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  const written = checkedSize(input, options);
  checkRoom(FORMAT, written, target);
  // No element takes more than six bytes for each that it gives, so no more of a large file is ever copied.
  const source = apartFrom(target, input.subarray(0, MAX_SIZE_BYTES + written * 6));
  return { written, consumed: decodeElements(source, takeInto(target)) };
}
