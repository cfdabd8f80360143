// One-shot calls into `node:zlib`, with our limits and results.
import { createRequire } from 'node:module';
import type { Transform } from 'node:stream';
import type * as Zlib from 'node:zlib';
import { allocate } from '@x/bitio';
import { trustedSize } from '@x/bitio/gather';
import { type Bytes, CodecError, checkLimit } from '@x/contract';

export interface ZlibDecoder {
  readonly format: string;
  decode(input: Uint8Array, options: Zlib.ZlibOptions): unknown;
  createStream(): Transform;
  /** The flush that says that there is no more input. */
  readonly finish: number;
  /** Our error for one of zlib's about the data. */
  explain(error: NodeJS.ErrnoException): CodecError;
}

export interface Decoded {
  readonly output: Bytes;
  /** Bytes of input that the stream took up. */
  readonly consumed: number;
}

/** What is behind a zlib stream. Node does not document it, so nothing but `drive` may count on it. */
interface Internals {
  _handle?: { writeSync?(flush: number, input: Uint8Array, at: number, size: number, ...output: unknown[]): void };
  _writeState?: [outputLeft: number, inputLeft: number];
}

/** zlib counts its buffers in 32 bits. */
const MAX_SIZE = 2 ** 32 - 1;
/** Node's own chunk. */
const ONE_CHUNK = 0x4000;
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

/** Decodes on into `room`. Returns the bytes written, which fill it unless the input has ended, and all those read. */
type Fill = (room: Uint8Array, flush: number) => [written: number, consumed: number];

/** Lets `work` drive a stream with buffers of its own, if this runtime offers a way. */
function drive<Result>(decoder: ZlibDecoder, input: Uint8Array, work: (fill: Fill) => Result): Result | undefined {
  const stream: Transform & Internals = decoder.createStream().on('error', () => {});
  const { _handle: handle, _writeState: state } = stream;
  let consumed = 0;
  try {
    if (!handle?.writeSync || !state) return undefined;
    return work((room, flush) => {
      handle.writeSync?.(flush, input, consumed, input.length - consumed, room, 0, room.length);
      if (stream.errored) throw stream.errored;
      consumed = input.length - state[1];
      return [room.length - state[0], consumed];
    });
  } finally {
    stream.destroy();
  }
}

/** The size of the output, found without keeping it. Throws past the limit. */
function countOutput(decoder: ZlibDecoder, input: Uint8Array, maxOutputSize: number): number | undefined {
  const scratch = allocate(decoder.format, COUNTING_CHUNK);
  return drive(decoder, input, (fill) => {
    for (let size = 0; ; ) {
      const [written] = fill(scratch, 0);
      size += written;
      checkLimit(decoder.format, size, maxOutputSize);
      if (written < scratch.length) return size;
    }
  });
}

/**
 * Decodes straight into the result, if the output has exactly `size` bytes. A one-shot call with that `chunkSize` would
 * too, but after a failure it holds the chunk until the next tick, and a scan for candidates would run out of memory.
 */
function decodeExactly(decoder: ZlibDecoder, input: Uint8Array, size: number): Decoded | undefined {
  const output = allocate(decoder.format, size);
  return drive(decoder, input, (fill) => {
    const [written] = fill(output, decoder.finish);
    if (written < size) return undefined;
    const [more, consumed] = fill(new Uint8Array(1), decoder.finish);
    return more ? undefined : { output, consumed };
  });
}

/** Decodes by Node's own call, if the output has at most `most` bytes. */
function decodeWithin(
  decoder: ZlibDecoder,
  input: Uint8Array,
  most: number,
  maxOutputSize: number,
): Decoded | undefined {
  try {
    const result = decoder.decode(input, { maxOutputLength: Math.max(1, Math.min(most, MAX_SIZE)), info: true });
    const { buffer, engine } = result as { buffer: Uint8Array; engine: Zlib.Zlib };
    return buffer.length > most ? undefined : { output: owned(decoder.format, buffer), consumed: engine.bytesWritten };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    // Brotli reports a cut while it still holds a window of output, which may pass the limit.
    if (code === 'Z_BUF_ERROR') countOutput(decoder, input, maxOutputSize);
    throw error;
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
  const decode = (): Decoded => {
    const trusted = Math.min(trustedSize(input.length), maxOutputSize, MAX_SIZE);
    const isWorthTrying = expectedSize > ONE_CHUNK && expectedSize <= trusted;
    let decoded =
      (isWorthTrying && decodeExactly(decoder, input, expectedSize)) ||
      decodeWithin(decoder, input, trusted, maxOutputSize);
    if (!decoded && trusted < maxOutputSize) {
      const size = countOutput(decoder, input, maxOutputSize);
      if (size === undefined) decoded = decodeWithin(decoder, input, maxOutputSize, maxOutputSize);
      else if (size <= MAX_SIZE) decoded = decodeExactly(decoder, input, size);
    }
    if (decoded) return decoded;
    checkLimit(format, Math.min(maxOutputSize, MAX_SIZE) + 1, maxOutputSize);
    throw new CodecError('LIMIT', format, 'the output must be under 4 GiB');
  };
  return guard(format, input, decode, decoder.explain);
}

export function zlibEncode(format: string, input: Uint8Array, encode: () => Uint8Array): Bytes {
  return guard(format, input, () => owned(format, encode()));
}
