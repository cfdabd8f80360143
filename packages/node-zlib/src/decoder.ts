// The decoders of `node:zlib`, with our errors.
import type * as Zlib from 'node:zlib';
import type { Decoder } from '@x/coder/decoder';
import { CodecError, checkLimit } from '@x/contract';
import { type CreateStream, type Handle, openHandle } from './handle';

export interface NodeDecoder {
  readonly format: string;
  readonly create: CreateStream;
  /** The documented one-shot call, for a runtime whose handles do not work as Node's. */
  decode(input: Uint8Array, options: Zlib.ZlibOptions): unknown;
  /** Our error for one of the library's about the data. */
  explain(error: NodeJS.ErrnoException): CodecError;
}

/** zlib counts its buffers in 32 bits. */
const MAX_STEP = 2 ** 30;
const MAX_RESULT = 2 ** 32 - 1;

/** A zero byte, and room for one. They are kept, since new ones cost as much as decoding a small file. */
let probe: [Uint8Array, Uint8Array] | undefined;

/** The library's errors about data have an `errno`; the others are failures to allocate. */
function faultOf({ format, explain }: NodeDecoder, thrown: unknown): CodecError {
  const error = thrown as NodeJS.ErrnoException;
  if (error.errno !== undefined && !/MEM_ERROR|ALLOC/.test(error.code ?? '')) return explain(error);
  return new CodecError('LIMIT', format, `cannot allocate the output: ${error.message}`);
}

export function steppingDecoder(source: NodeDecoder, handle: Handle = openHandle(source.create)): Decoder {
  return {
    pieceSize: MAX_STEP,
    step(piece, room) {
      // `runDecoder` takes room that is left over for a sign of the end, so a large room is filled in several calls.
      let read = 0;
      let written = 0;
      try {
        for (;;) {
          const part = room.length > MAX_STEP ? room.subarray(written, written + MAX_STEP) : room;
          const [used, size] = handle.step(read ? piece.subarray(read) : piece, part, 0);
          read += used;
          written += size;
          if (size < part.length || written === room.length) return [read, written];
        }
      } catch (error) {
        throw faultOf(source, error);
      }
    },
    isEnded() {
      // A handle does not say whether its stream has ended, and Deno's Brotli does not object to a cut one. But a
      // decoder that has ended takes no more input, while any other takes it or fails.
      try {
        probe ??= [new Uint8Array(1), new Uint8Array(1)];
        const [read, written] = handle.step(...probe, 0);
        return !read && !written;
      } catch {
        return false;
      }
    },
    close: handle.close,
  };
}

/** Decodes all of the input in its first step, and hands the result out from memory. */
export function oneShotDecoder(source: NodeDecoder, maxOutputSize: number): Decoder {
  let rest: Uint8Array | undefined;
  let isCut = false;

  function decodeAll(input: Uint8Array): number {
    try {
      const maxOutputLength = Math.min(maxOutputSize + 1, MAX_RESULT);
      const result = source.decode(input, { maxOutputLength, info: true }) as { buffer: Uint8Array; engine: Zlib.Zlib };
      rest = result.buffer;
      return result.engine.bytesWritten;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ERR_BUFFER_TOO_LARGE')
        checkLimit(source.format, Math.min(maxOutputSize + 1, MAX_RESULT), maxOutputSize);
      if (code !== 'Z_BUF_ERROR') throw faultOf(source, error);
      isCut = true;
      return input.length;
    }
  }

  return {
    pieceSize: Infinity,
    step(piece, room) {
      const read = rest ? 0 : decodeAll(piece);
      const part = rest?.subarray(0, room.length) ?? new Uint8Array(0);
      room.set(part);
      rest = rest?.subarray(part.length);
      return [read, part.length];
    },
    isEnded: () => !isCut,
    close() {},
  };
}
