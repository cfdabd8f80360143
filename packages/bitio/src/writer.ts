import type { Bytes } from '@x/contract';
import { roundUp, textBytes } from './bytes';
import type { ByteOrder } from './reader';

/**
 * Writes headers and tables: bytes and unsigned integers in turn, in either byte order. It grows as needed, and bytes
 * that are passed over stay zero. To patch a field, `seek` back to it.
 */
export class ByteWriter {
  /** Where the next byte goes. */
  at = 0;
  /** The end of the farthest byte written. */
  size = 0;
  #buffer: Bytes;

  /** With `original`, the writer starts at the first byte of a copy of it. */
  constructor(
    readonly byteOrder: ByteOrder = 'little',
    original: Uint8Array = new Uint8Array(0),
  ) {
    this.#buffer = new Uint8Array(original);
    this.size = original.length;
  }

  /** Makes room for `size` bytes, passes them, and returns the index of the first. */
  #claim(size: number): number {
    this.at += size;
    if (this.at > this.#buffer.length) {
      const grown = new Uint8Array(Math.max(2 * this.at, 64));
      grown.set(this.#buffer);
      this.#buffer = grown;
    }
    this.size = Math.max(this.size, this.at);
    return this.at - size;
  }

  seek(position: number): this {
    this.at = position;
    return this;
  }

  /** The low `size` bytes of an unsigned integer. */
  uint(size: number, value: number): this {
    const start = this.#claim(size);
    for (let i = 0, rest = value; i < size; i++, rest = Math.floor(rest / 256)) {
      this.#buffer[start + (this.byteOrder === 'big' ? size - 1 - i : i)] = rest;
    }
    return this;
  }

  u8(value: number): this {
    return this.uint(1, value);
  }

  u16(value: number): this {
    return this.uint(2, value);
  }

  u32(value: number): this {
    return this.uint(4, value);
  }

  bytes(bytes: Uint8Array): this {
    const start = this.#claim(bytes.length);
    this.#buffer.set(bytes, start);
    return this;
  }

  /** One byte a character, for magic numbers. */
  text(text: string): this {
    return this.bytes(textBytes(text));
  }

  fill(count: number, byte = 0): this {
    const start = this.#claim(count);
    this.#buffer.fill(byte, start, this.at);
    return this;
  }

  /** Fills up to the next multiple of `alignment`. */
  align(alignment: number, byte = 0): this {
    return this.fill(roundUp(this.at, alignment) - this.at, byte);
  }

  /** A copy of all that was written. */
  finish(): Bytes {
    return this.#buffer.slice(0, this.size);
  }
}
