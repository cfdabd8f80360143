import { ByteReader } from './reader';

/**
 * Reads bits, lowest first, from 16-bit words that lie between whole bytes. The first word is read at once, and each
 * later one the moment the last bit of the one before is taken.
 */
export class WordBitReader extends ByteReader {
  override expected = 'more packed data';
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
