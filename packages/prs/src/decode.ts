import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkFit, checkLimit, type IntoResult, readOptions, truncated } from '@x/contract';
import { ENDED } from '@x/kernel/layout';
import { pump, pumpInto, pumpUnsized, type Stop, type WindowedDecoder } from '@x/kernel/window';
import { FORMAT, MAX_LENGTH, WINDOW_SIZE } from './constants';
import kernel from './decode.kernel.ts?compiled';
import measureKernel from './measure.kernel.ts?compiled';
import { type ByteOrder, DECODE_OPTIONS, type DecompressOptions, modeOf } from './options';

function decoderFor(byteOrder: ByteOrder): WindowedDecoder {
  return { format: FORMAT, kernel, window: WINDOW_SIZE, overrun: 8 + MAX_LENGTH, mode: modeOf(byteOrder) };
}

/** Walks a stream until it ends or passes `limit` bytes of plain data, of which it produces none. */
export function measure(bytes: Uint8Array, byteOrder: ByteOrder, limit: number): Stop {
  return pump({ ...decoderFor(byteOrder), kernel: measureKernel }, { bytes, start: 0 }, limit + 1, () => {});
}

function checkEnd({ status, consumed }: Stop, input: Uint8Array, allowUnterminated: boolean): void {
  if (status === ENDED || (allowUnterminated && consumed === input.length)) return;
  throw truncated(FORMAT, consumed < input.length ? 'the rest of a command' : 'an end mark', input.length);
}

/** Decodes a PRS stream into a new buffer. Bytes after the end mark are ignored. */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  const bytes = toBytes(FORMAT, data);
  const { byteOrder, allowUnterminated, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  return pumpUnsized(decoderFor(byteOrder), { bytes, start: 0 }, maxOutputSize, (stop) =>
    checkEnd(stop, bytes, allowUnterminated),
  );
}

/** Decodes the PRS stream at the start of `data` into `output`. After an error, `output` may hold part of it. */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  const bytes = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  const { byteOrder, allowUnterminated, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  const stop = pumpInto(decoderFor(byteOrder), { bytes, start: 0 }, target, Math.min(target.length, maxOutputSize) + 1);
  checkFit(FORMAT, stop.produced, maxOutputSize, target);
  checkEnd(stop, bytes, allowUnterminated);
  return { written: stop.produced, consumed: stop.consumed };
}

/** The size of a stream's plain data, found without producing it. Checks the stream as `decompress` does. */
export function decompressedSize(data: BytesLike, options?: DecompressOptions): number {
  const bytes = toBytes(FORMAT, data);
  const { byteOrder, allowUnterminated, maxOutputSize } = readOptions(FORMAT, options, DECODE_OPTIONS);
  // Nothing is allocated, so only a limit that the caller set applies.
  const limit = options?.maxOutputSize === undefined ? Infinity : maxOutputSize;
  const stop = measure(bytes, byteOrder, limit);
  checkLimit(FORMAT, stop.produced, limit);
  checkEnd(stop, bytes, allowUnterminated);
  return stop.produced;
}
