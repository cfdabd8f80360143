// One-shot calls into `node:zlib`, with our limits and results.
import { createRequire } from 'node:module';
import type { Transform } from 'node:stream';
import type * as Zlib from 'node:zlib';
import { allocate, type Bytes } from './bytes';
import { CodecError } from './error';
import { trustedSize } from './gather';
import { checkLimit } from './limits';

export interface ZlibDecoder {
  readonly format: string;
  decode(input: Uint8Array, options: Zlib.ZlibOptions): unknown;
  createStream(): Transform;
  /** Our error for one of zlib's about the data. */
  explain(error: NodeJS.ErrnoException): CodecError;
}

export interface Decoded {
  readonly output: Bytes;
  /** Bytes of input that the stream took up. */
  readonly consumed: number;
}

/** What is behind a zlib stream. Node does not document it, so nothing but `countOutput` may count on it. */
interface Internals {
  _handle?: { writeSync?(flush: number, input: Uint8Array, at: number, size: number, ...output: unknown[]): void };
  _writeState?: [outputLeft: number, inputLeft: number];
}

/** zlib counts its buffers in 32 bits. */
const MAX_SIZE = 2 ** 32 - 1;
const MIN_CHUNK = 0x4000;
const COUNTING_CHUNK = 0x10000;

let loaded: typeof Zlib | undefined;

/** `node:zlib`, loaded on first use: importing it adds milliseconds to the start of a program that uses another format. */
export function zlib(): typeof Zlib {
  // Node has the first since 20.16.
  loaded ??= process.getBuiltinModule?.('node:zlib') ?? createRequire(process.execPath)('node:zlib');
  return loaded as typeof Zlib;
}

/** Runs a call of zlib. Its errors about data have an `errno`; the others are failures to allocate. */
function guard<Result>(
  format: string,
  input: Uint8Array,
  work: () => Result,
  explain?: ZlibDecoder['explain'],
): Result {
  if (input.length > MAX_SIZE) throw new CodecError('LIMIT', format, 'the input must be under 4 GiB');
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof CodecError) throw thrown;
    const error = thrown as NodeJS.ErrnoException;
    if (explain && error.errno !== undefined && !/MEM_ERROR|ALLOC/.test(error.code ?? '')) throw explain(error);
    throw new CodecError('LIMIT', format, `cannot allocate the output: ${error.message}`);
  }
}

/** A small result is a slice of a larger buffer, which must not be handed on. */
function owned(format: string, result: Uint8Array): Bytes {
  if (result.length === result.buffer.byteLength) return new Uint8Array(result.buffer as ArrayBuffer);
  const copy = allocate(format, result.length);
  copy.set(result);
  return copy;
}

/** The size of the output, found without keeping it, or 0 if this runtime offers no way. Throws past the limit. */
function countOutput({ format, createStream }: ZlibDecoder, input: Uint8Array, maxOutputSize: number): number {
  const stream: Transform & Internals = createStream().on('error', () => {});
  const { _handle: handle, _writeState: state } = stream;
  const scratch = allocate(format, COUNTING_CHUNK);
  let size = 0;
  try {
    if (!handle?.writeSync || !state) return 0;
    for (let left = input.length, room = 0; !room; [room, left] = state) {
      handle.writeSync(0, input, input.length - left, left, scratch, 0, scratch.length);
      if (stream.errored) throw stream.errored;
      size += scratch.length - state[0];
      checkLimit(format, size, maxOutputSize);
    }
    return size;
  } finally {
    stream.destroy();
  }
}

/** Decodes `input`. With a right `expectedSize` the output is not copied; a wrong one does no harm. */
export function zlibDecode(
  decoder: ZlibDecoder,
  input: Uint8Array,
  maxOutputSize: number,
  expectedSize: number,
): Decoded {
  const { format } = decoder;
  const attempt = (cap: number, size: number): Decoded | undefined => {
    const maxOutputLength = Math.max(1, Math.min(cap, MAX_SIZE));
    const chunkSize = Math.max(MIN_CHUNK, Math.min(size, maxOutputLength));
    try {
      const result = decoder.decode(input, { maxOutputLength, chunkSize, info: true });
      const { buffer, engine } = result as { buffer: Uint8Array; engine: Zlib.Zlib };
      return buffer.length > cap ? undefined : { output: owned(format, buffer), consumed: engine.bytesWritten };
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
      // Brotli reports a cut while it still holds a window of output, which may pass the limit.
      if (code === 'Z_BUF_ERROR') countOutput(decoder, input, maxOutputSize);
      throw error;
    }
  };
  const decode = (): Decoded => {
    const trusted = trustedSize(input.length);
    let decoded = attempt(Math.min(trusted, maxOutputSize), expectedSize);
    if (!decoded && trusted < maxOutputSize)
      decoded = attempt(maxOutputSize, countOutput(decoder, input, maxOutputSize));
    if (decoded) return decoded;
    checkLimit(format, Math.min(maxOutputSize, MAX_SIZE) + 1, maxOutputSize);
    throw new CodecError('LIMIT', format, 'the output must be under 4 GiB');
  };
  return guard(format, input, decode, decoder.explain);
}

export function zlibEncode(format: string, input: Uint8Array, encode: () => Uint8Array): Bytes {
  return guard(format, input, () => owned(format, encode()));
}
