// What callers may give as binary data, and what they get back.
import { show } from './error';

/** Binary data: a `Uint8Array` (so a `Buffer`), any other view, or an `ArrayBuffer`. */
export type BytesLike = ArrayBufferView | ArrayBufferLike;

// This is `Uint8Array<ArrayBuffer>`, written so that TypeScript before 5.7 understands it too. There `Uint8Array` takes
// no type argument, and giving it one turns the type into `any`. Public signatures must use this name for that reason.
/** Bytes that own their whole `ArrayBuffer`. */
export type Bytes = ReturnType<Uint8Array['slice']>;

export function isBytesLike(value: unknown): value is BytesLike {
  // By name, since `instanceof` misses buffers from another realm.
  return ArrayBuffer.isView(value) || /^(Shared)?ArrayBuffer$/.test(show(value));
}
