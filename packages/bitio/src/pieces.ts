import type { Bytes } from '@x/contract';
import { allocate } from './bytes';

/** Up to this size, holding the output twice for a moment does not matter. */
const RELEASE_FROM = 0x400000;
/** A piece that can be given back takes whole pages, which small ones would waste. */
const RELEASE_PIECE = 0x4000;

type Resizable = ArrayBuffer & { resizable?: boolean; resize(size: number): void };
type ResizableConstructor = new (size: number, options: { maxByteLength: number }) => ArrayBuffer;

/** Gathers output whose size is not known in advance. At its peak it holds the output once, plus a few MiB. */
export class Pieces {
  size = 0;
  private readonly pieces: Bytes[] = [];

  /** Appends a copy of `piece`. */
  add(piece: Uint8Array): void {
    const { length } = piece;
    this.size += length;
    if (this.size < RELEASE_FROM || length < RELEASE_PIECE) {
      this.pieces.push(new Uint8Array(piece));
      return;
    }
    // Shrinking a resizable buffer is the one way to free memory without waiting for the collector.
    const copy = new Uint8Array(
      new (ArrayBuffer as ResizableConstructor)(length, { maxByteLength: length }),
      0,
      length,
    );
    copy.set(piece);
    this.pieces.push(copy);
  }

  /** Moves all of `other` to the end of this. */
  take(other: Pieces): void {
    for (const piece of other.pieces.splice(0)) this.pieces.push(piece);
    this.size += other.size;
    other.size = 0;
  }

  /** All the pieces in one buffer, then zeros up to `size`. Call it once. */
  join(format: string, size = this.size): Bytes {
    const joined = allocate(format, size).fill(0, this.size);
    let position = 0;
    for (const piece of this.pieces.splice(0)) {
      joined.set(piece, position);
      position += piece.length;
      const buffer = piece.buffer as Resizable;
      if (buffer.resizable) buffer.resize(0);
    }
    return joined;
  }
}
