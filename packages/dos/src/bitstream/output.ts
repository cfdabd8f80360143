import { Pieces } from '@x/bitio';
import type { Bytes } from '@x/contract';

/** Gathers the bits that a kernel writes from `address`, a batch at a time. */
export class BitOutput {
  /** Where the kernel must go on writing, in bits from address 0. */
  position: number;
  private readonly pieces = new Pieces();

  constructor(private readonly address: number) {
    this.position = address * 8;
  }

  /** Takes the bytes up to the bit `end`. An unfinished one moves to the front, unless it is the last. */
  take(memory: Uint8Array, end: number, isLast: boolean): void {
    this.pieces.add(memory.subarray(this.address, (isLast ? end + 7 : end) >> 3));
    memory[this.address] = memory[end >> 3];
    this.position = this.address * 8 + (end & 7);
  }

  join(format: string): Bytes {
    return this.pieces.join(format);
  }
}
