import { truncated } from '@x/contract';

export type ByteOrder = 'little' | 'big';

/**
 * Reads bytes and unsigned integers in turn, in either byte order. Running off the end is `TRUNCATED`.
 * It sees all of the input in a one-shot call, and the next part of it in a stream.
 */
export class ByteReader {
  /** The offset in the whole input of `bytes[0]`. */
  base = 0;
  /** Names what is being read in the `TRUNCATED` error, when a call does not. */
  expected = 'more data';

  constructor(
    readonly format: string,
    public bytes: Uint8Array,
    /** The index in `bytes` of the next byte. */
    public at = 0,
    public byteOrder: ByteOrder = 'little',
  ) {}

  get available(): number {
    return this.bytes.length - this.at;
  }

  /** The offset in the whole input of the next byte. */
  get offset(): number {
    return this.base + this.at;
  }

  /** Passes `size` bytes and returns the index of the first. */
  skip(size: number, what = this.expected): number {
    if (size > this.available) throw truncated(this.format, what, this.base + this.bytes.length);
    this.at += size;
    return this.at - size;
  }

  /** The next `size` bytes, as a view. */
  take(size: number, what?: string): Uint8Array {
    return this.bytes.subarray(this.skip(size, what), this.at);
  }

  /** An unsigned integer of `size` bytes. */
  uint(size: number, what?: string, byteOrder = this.byteOrder): number {
    const start = this.skip(size, what);
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + this.bytes[start + (byteOrder === 'big' ? i : size - 1 - i)];
    return value;
  }

  u8(what?: string): number {
    return this.bytes[this.skip(1, what)];
  }

  u16(what?: string): number {
    return this.uint(2, what);
  }

  u32(what?: string): number {
    return this.uint(4, what);
  }
}
