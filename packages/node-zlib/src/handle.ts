// `node:zlib` has no documented way to work synchronously in steps. The handle behind each of its streams has one, and
// Deno and Bun copy it. Only this file touches that handle, and it is used only where `canStep` has seen it work.
import type { Transform } from 'node:stream';
import type { Progress } from '@x/coder/decoder';

/** The smallest buffer that a stream can be told to allocate. Steps bring their own. */
export const LEAST_CHUNK = 64;

/** Makes a stream of `node:zlib` with `options` added to its own. */
export type CreateStream = (options: { chunkSize: number }) => Transform;

interface Internals {
  _handle: {
    writeSync(
      flush: number,
      input: Uint8Array,
      at: number,
      size: number,
      ...output: [Uint8Array, number, number]
    ): void;
    onerror(message: string, errno: number, code?: string): void;
    reset(): void;
    close(): void;
  };
  _writeState: [outputLeft: number, inputLeft: number];
}

export interface Handle {
  /** One call of zlib or Brotli. Throws an error with the library's `errno` and message. */
  step(piece: Uint8Array, room: Uint8Array, flush: number): Progress;
  /** Makes the handle as new. Returns false if it cannot, as after an error. */
  reset(): boolean;
  close(): void;
}

export function openHandle(create: CreateStream): Handle {
  const { _handle: handle, _writeState: state } = create({ chunkSize: LEAST_CHUNK }) as Transform & Internals;
  let failure: Error | undefined;
  // The stream's own listener would report the error a tick later, and hold the stream's memory until then.
  handle.onerror = (message, errno, code) => {
    failure = Object.assign(new Error(message), { errno, code });
  };
  return {
    step(piece, room, flush) {
      handle.writeSync(flush, piece, 0, piece.length, room, 0, room.length);
      if (failure) throw failure;
      return [piece.length - state[1], room.length - state[0]];
    },
    reset() {
      if (!failure) handle.reset();
      return !failure;
    },
    close: () => handle.close(),
  };
}

/**
 * Opens handles as `openHandle` does, but keeps one that is closed for the next call. Making a handle takes longer than
 * decoding a small file.
 */
export function recycling(create: CreateStream): () => Handle {
  let idle: Handle | undefined;
  return () => {
    const handle = idle ?? openHandle(create);
    idle = undefined;
    let isOpen = true;
    const close = (): void => {
      if (!isOpen) return;
      isOpen = false;
      if (!idle && handle.reset()) idle = handle;
      else handle.close();
    };
    return { step: handle.step, reset: handle.reset, close };
  };
}

/** Whether a decoder's handle, once it is reset at the end of `letterA`, decodes that again. */
export function canRecycle(create: CreateStream, letterA: readonly number[]): boolean {
  const handle = openHandle(create);
  const decodes = (): boolean => handle.step(Uint8Array.from(letterA), new Uint8Array(2), 0)[1] === 1;
  try {
    return decodes() && handle.reset() && decodes();
  } catch {
    return false;
  } finally {
    handle.close();
  }
}

/** Whether a decoder's handle decodes `letterA` to "a", stops at the end of it, and reports damage at once. */
export function canStep(create: CreateStream, letterA: readonly number[]): boolean {
  const room = new Uint8Array(2);
  const attempt = (input: readonly number[]): Progress | NodeJS.ErrnoException => {
    let handle: Handle | undefined;
    try {
      handle = openHandle(create);
      return handle.step(Uint8Array.from(input), room, 0);
    } catch (error) {
      return error as Error;
    } finally {
      try {
        handle?.close();
      } catch {
        // There is no such handle here, which `step` has shown already.
      }
    }
  };
  const sound = attempt([...letterA, 0]);
  if (!Array.isArray(sound) || sound[0] !== letterA.length || sound[1] !== 1 || room[0] !== 0x61) return false;
  // Neither deflate nor Brotli can start with these.
  return 'errno' in attempt([0xff, 0xff]);
}
