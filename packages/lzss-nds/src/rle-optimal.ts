// The shortest path through RLE's blocks, in linear time.
import { allocate } from '@x/bitio';
import { MAX_LITERALS, MAX_RUN, MIN_RUN, RUN } from './constants';

/** Rings hold more than the longest block. */
const RING_SIZE = 256;
const RING_MASK = RING_SIZE - 1;

/** The cheapest of the positions in a window that slides toward the start. */
class SlidingMinimum {
  // From `far` to `near` the positions fall and the costs rise.
  private readonly positions = new Float64Array(RING_SIZE);
  private readonly costs = new Float64Array(RING_SIZE);
  private far = 0;
  private near = 0;

  add(position: number, cost: number): void {
    let { near } = this;
    while (near !== this.far && this.costs[(near - 1) & RING_MASK] > cost) near = (near - 1) & RING_MASK;
    this.positions[near] = position;
    this.costs[near] = cost;
    this.near = (near + 1) & RING_MASK;
  }

  /** Forgets the positions past `last`, which must leave one, and returns the cheapest that is left. */
  cheapest(last: number): number {
    while (this.positions[this.far] > last) this.far = (this.far + 1) & RING_MASK;
    return this.positions[this.far];
  }

  clear(): void {
    this.far = this.near;
  }
}

/** For each position, the control byte of the block that begins the smallest encoding of the rest. */
export function cheapestControls(input: Uint8Array): Uint8Array {
  const controls = allocate('nds-rle', input.length);
  /** The size of the smallest encoding from a position on. */
  const sizes = new Float64Array(RING_SIZE);
  const literalEnds = new SlidingMinimum();
  const runEnds = new SlidingMinimum();
  let run = 0;
  for (let position = input.length - 1; position >= 0; position--) {
    // Literals cost their length, so their ends compare by size plus position.
    literalEnds.add(position + 1, sizes[(position + 1) & RING_MASK] + position + 1);
    const literalEnd = literalEnds.cheapest(position + MAX_LITERALS);
    let size = 1 + literalEnd - position + sizes[literalEnd & RING_MASK];
    let control = literalEnd - position - 1;

    run = run > 0 && input[position] === input[position + 1] ? run + 1 : 1;
    if (run === MIN_RUN) runEnds.clear();
    if (run >= MIN_RUN) {
      runEnds.add(position + MIN_RUN, sizes[(position + MIN_RUN) & RING_MASK]);
      const runEnd = runEnds.cheapest(position + MAX_RUN);
      if (2 + sizes[runEnd & RING_MASK] <= size) {
        size = 2 + sizes[runEnd & RING_MASK];
        control = RUN + runEnd - position - MIN_RUN;
      }
    }
    sizes[position & RING_MASK] = size;
    controls[position] = control;
  }
  return controls;
}
