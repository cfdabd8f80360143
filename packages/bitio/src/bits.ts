import { truncated } from './limits';

/** Reads bytes and little-endian words in turn. Running off the end is `TRUNCATED`. */
export class ByteReader {
  constructor(
    readonly format: string,
    readonly bytes: Uint8Array,
    public position: number,
    /** What is being read, for the error: "more packed data". */
    public expected: string,
  ) {}

  u8(): number {
    if (this.position >= this.bytes.length) throw truncated(this.format, this.expected, this.bytes.length);
    return this.bytes[this.position++];
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }
}

/**
 * Reads bits, lowest first, from 16-bit words that lie between whole bytes. The first word is read at once, and each
 * later one the moment the last bit of the one before is taken.
 */
export class WordBitReader extends ByteReader {
  /** Bits of the current word not yet taken, from 1 to 16. */
  unread = 16;
  private word = this.u16();

  bit(): number {
    const bit = this.word & 1;
    this.word >>= 1;
    if (--this.unread === 0) {
      this.word = this.u16();
      this.unread = 16;
    }
    return bit;
  }
}
