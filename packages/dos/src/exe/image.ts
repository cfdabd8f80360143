import type { ByteReader } from '@x/bitio';
import { allocate } from '@x/bitio';
import { type Bytes, CodecError, checkLimit } from '@x/contract';
import { copyBack } from '../expand';
import { ADDRESS_SPACE } from './mz';

/** A program's image as an unpacker builds it. Neither packer stores its size. */
export class ImageWriter {
  private buffer: Bytes;
  private size = 0;

  constructor(
    private readonly reader: ByteReader,
    private readonly maxOutputSize: number,
  ) {
    this.buffer = allocate(reader.format, Math.min(3 * reader.bytes.length, ADDRESS_SPACE, maxOutputSize));
  }

  literal(byte: number): void {
    if (this.size === this.buffer.length) this.grow(this.size + 1);
    this.buffer[this.size++] = byte;
  }

  match(distance: number, length: number): void {
    if (distance === 0 || distance > this.size) {
      const message = `a match starts ${distance} back in the ${this.size} bytes unpacked so far`;
      throw new CodecError('CORRUPT', this.reader.format, message, this.reader.at);
    }
    if (this.size + length > this.buffer.length) this.grow(this.size + length);
    copyBack(this.buffer, this.size, distance, length);
    this.size += length;
  }

  /** A view of the image so far. */
  bytes(): Bytes {
    return this.buffer.subarray(0, this.size);
  }

  private grow(size: number): void {
    const { format } = this.reader;
    checkLimit(format, size, this.maxOutputSize);
    if (size > ADDRESS_SPACE) throw new CodecError('LIMIT', format, 'the image passes 1 MiB, more than DOS can load');
    const larger = allocate(format, Math.min(2 * size, ADDRESS_SPACE, this.maxOutputSize));
    larger.set(this.bytes());
    this.buffer = larger;
  }
}
