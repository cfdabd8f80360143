// What callers may give as binary data, and what they get back.
import { show } from './error';

/** Binary data: a `Uint8Array` (so a `Buffer`), any other view, or an `ArrayBuffer`. */
export type BytesLike = ArrayBufferView | ArrayBufferLike;

/** Bytes that own their whole `ArrayBuffer`. */
export type Bytes = Uint8Array<ArrayBuffer>;

export function isBytesLike(value: unknown): value is BytesLike {
  // By name, since `instanceof` misses buffers from another realm.
  return ArrayBuffer.isView(value) || /^(Shared)?ArrayBuffer$/.test(show(value));
}
