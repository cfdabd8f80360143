import { type Bytes, type BytesLike, CodecError, invalidArgument, isBytesLike } from '@x/contract';

/** A plain `Uint8Array` over the same memory. Never a `Buffer`, whose `slice` does not copy. */
export function toBytes(format: string, data: BytesLike, name = 'data'): Uint8Array {
  // A buffer that was transferred away reads as empty, but throws when it is viewed.
  try {
    if (ArrayBuffer.isView(data)) {
      const isPlain = (data as object).constructor === Uint8Array && data.byteLength;
      return isPlain ? (data as Uint8Array) : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    }
    if (isBytesLike(data)) return new Uint8Array(data);
  } catch {}
  throw invalidArgument(format, name, 'a readable Uint8Array or ArrayBuffer', data);
}

/** Below this size, clearing the memory costs less than the detour through `Buffer`. */
const UNCLEARED_FROM = 16384;

/** Room for a result. **It may hold old heap contents**: write every byte before anyone sees it. */
export function allocate(format: string, size: number): Bytes {
  try {
    const uncleared = size >= UNCLEARED_FROM && globalThis.Buffer?.allocUnsafeSlow?.(size);
    return uncleared ? new Uint8Array(uncleared.buffer as ArrayBuffer, 0, size) : new Uint8Array(size);
  } catch {
    throw new CodecError('LIMIT', format, `cannot allocate ${size} bytes`);
  }
}

/** The pieces, copied end to end. */
export function concat(format: string, pieces: readonly Uint8Array[]): Bytes {
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const joined = allocate(format, size);
  let position = 0;
  for (const piece of pieces) {
    joined.set(piece, position);
    position += piece.length;
  }
  return joined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether `bytes` holds `text`, one byte a character, at `offset`. */
export function hasText(bytes: Uint8Array, text: string, offset = 0): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[offset + i] !== text.charCodeAt(i)) return false;
  return true;
}

/** One byte a character, for magic numbers. */
export function textBytes(text: string): Bytes {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** `59 61 7a 30`, for messages. */
export function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

export function roundUp(size: number, multiple: number): number {
  return Math.ceil(size / multiple) * multiple;
}
