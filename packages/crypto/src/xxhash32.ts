// xxHash32 with seed 0, the checksum of LZ4 frames.
import { acquire, type Instance } from '@x/kernel/host';
import type * as Exports from './xxhash32.kernel';
import kernel from './xxhash32.kernel.ts?compiled';
import { DATA, LANES, STRIPE_SIZE } from './xxhash32-layout';

/** Data is copied in by pieces that stay in the first-level cache. */
const STEP = 0x4000;
/** The lanes, then the bytes that do not yet fill a stripe. */
const STATE_WORDS = 8;

type Hasher = Instance<typeof Exports>;

function hasher(): Hasher {
  return acquire('xxhash32', kernel, DATA + STEP + 2 * STRIPE_SIZE);
}

function absorb({ run, bytes }: Hasher, data: Uint8Array, held: number): void {
  for (let at = 0; at < data.length; at += STEP) {
    const piece = data.length > STEP ? data.subarray(at, at + STEP) : data;
    bytes.set(piece, DATA + held);
    run.absorb(held + piece.length);
  }
}

export function xxhash32(data: Uint8Array): number {
  const instance = hasher();
  instance.run.begin();
  absorb(instance, data, 0);
  return instance.run.finish(data.length | 0, data.length >= STRIPE_SIZE) >>> 0;
}

/** The hash of data that comes in pieces. Any number may be open at once. */
export class Xxhash32 {
  private size = 0;
  private readonly state: number[] = [];

  update(data: Uint8Array): void {
    const instance = this.resume();
    absorb(instance, data, this.size % STRIPE_SIZE);
    this.size += data.length;
    for (let i = 0; i < STATE_WORDS; i++) this.state[i] = instance.words[(LANES >> 2) + i];
  }

  digest(): number {
    return this.resume().run.finish(this.size | 0, this.size >= STRIPE_SIZE) >>> 0;
  }

  private resume(): Hasher {
    const instance = hasher();
    if (this.size) for (let i = 0; i < STATE_WORDS; i++) instance.words[(LANES >> 2) + i] = this.state[i];
    else instance.run.begin();
    return instance;
  }
}
