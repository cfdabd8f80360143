// Any transform, applied to each piece of the data on its own.
import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkLimit, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { workingCopy } from '../copy';
import { INT32_MAX, integer } from '../options';

export interface ChunkOptions extends LimitOptions {
  /** Input bytes in a chunk; the last may have fewer. 16 by default. */
  length?: number;
  /** Returns what stands for a chunk. It sees a copy, which it may change. Without one, nothing changes. */
  callback?: (chunk: Uint8Array) => BytesLike;
}

const FORMAT = 'pad-chunked';

export const CHUNK_OPTIONS = /* @__PURE__ */ (() =>
  ({
    length: integer(16, 1, INT32_MAX, 'input bytes in a chunk'),
    callback: { type: 'function', help: 'returns what stands for a chunk' },
    ...LIMIT_OPTIONS,
  }) as const)();

/**
 * Cuts `data` into chunks, and returns what `callback` makes of them, joined in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond `maxOutputSize`. What `callback` throws
 * passes through.
 * @example
 * const packed = mapChunks(data, { length: 4096, callback: (chunk) => compressRleBash(chunk) });
 */
export function mapChunks(data: BytesLike, options?: ChunkOptions): Bytes {
  const { length, callback, maxOutputSize } = readOptions(FORMAT, options, CHUNK_OPTIONS);
  if (!callback) return workingCopy(FORMAT, data, maxOutputSize);
  const { buffer, byteLength: inputSize } = workingCopy(FORMAT, data);
  let output = allocate(FORMAT, Math.min(inputSize, maxOutputSize));
  let size = 0;
  for (let from = 0; from < inputSize; from += length) {
    const result = callback(new Uint8Array(buffer, from, Math.min(length, inputSize - from)));
    const piece = result instanceof Uint8Array ? result : toBytes(FORMAT, result, 'the result of callback');
    const end = size + piece.length;
    if (end > output.length) {
      checkLimit(FORMAT, end, maxOutputSize);
      const larger = allocate(FORMAT, Math.min(Math.max(end, 2 * output.length), maxOutputSize));
      larger.set(output.subarray(0, size));
      output = larger;
    }
    output.set(piece, size);
    size = end;
  }
  return size === output.length ? output : output.slice(0, size);
}
