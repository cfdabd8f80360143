// xxHash32, the checksum of LZ4 frames and of lz4-java's blocks.
import { acquire, type Instance } from '@x/kernel/host';
import type * as Exports from './xxhash32.kernel';
import kernel from './xxhash32.kernel.ts?compiled';
import { DATA, LANES, LEAD, STRIPE_SIZE } from './xxhash32-layout';

/** The one format that uses this hash, and so the one that its errors name. */
const FORMAT = 'lz4';
/** Data is copied in by pieces that stay in the first-level cache. */
const STEP = 0x4000;
/** Four lanes, then the bytes that do not yet fill a stripe. */
const STATE_WORDS = 8;

/** The hash of data that may come in pieces. Any number may be open at once. */
export class Xxhash32 {
  private size = 0;
  private readonly state: number[];

  constructor(seed = 0) {
    // The lanes start as the seed plus: primes 1 + 2, prime 2, nothing, and minus prime 1.
    this.state = [(seed + 606290984) | 0, (seed - 2048144777) | 0, seed | 0, (seed + 1640531535) | 0, 0, 0, 0, 0];
  }

  update(data: Uint8Array): this {
    const { run, bytes, words } = this.resume();
    const held = this.size % STRIPE_SIZE;
    for (let at = 0; at < data.length; at += STEP) {
      const piece = data.length > STEP ? data.subarray(at, at + STEP) : data;
      bytes.set(piece, DATA + held);
      run.absorb(held + piece.length);
    }
    this.size += data.length;
    for (let i = 0; i < STATE_WORDS; i++) this.state[i] = words[(LANES >> 2) + i];
    return this;
  }

  digest(): number {
    return this.resume().run.finish(this.size | 0, this.size >= STRIPE_SIZE) >>> 0;
  }

  private resume(): Instance<typeof Exports> {
    const instance = acquire<typeof Exports>(FORMAT, kernel, DATA + STEP + LEAD + 2 * STRIPE_SIZE);
    for (let i = 0; i < STATE_WORDS; i++) instance.words[(LANES >> 2) + i] = this.state[i];
    return instance;
  }
}

export function xxhash32(data: Uint8Array): number {
  return new Xxhash32().update(data).digest();
}
