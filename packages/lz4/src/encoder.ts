// Runs an encoding kernel over one block.

import { roundUp } from '@x/bitio';
import { CodecError } from '@x/contract';
import { acquire } from '@x/kernel/host';
import { blockBound } from './constants';
import { windowOf } from './history';
import { LAST_MATCH_START, MAX_BLOCK_INPUT, MAX_DISTANCE } from './kernels/block-format';
import { OUTPUT } from './kernels/encode-layout';
import type { Tuning } from './levels';

/** A kernel may read or write a few vectors of 16 bytes past an end. */
export const SLACK = 4 * 16;
/** Memory comes in steps, so that slowly growing inputs do not each need a new instance. */
const MEMORY_STEP = 0x100000;
/**
 * Enough for any block of a frame, and free until it is touched. As JavaScript, a kernel that is given a second, larger
 * memory runs a third as fast from then on.
 */
const USUAL_MEMORY = 0x600000;

interface Placement {
  readonly floor: number;
  readonly start: number;
  readonly end: number;
  readonly memorySize: number;
}

/**
 * Where a block and its history go in the kernel's memory. The output grows into the input from below, and stays a
 * window behind it, so a block takes its size only once.
 */
function place(size: number, historySize: number): Placement {
  const floor = roundUp(OUTPUT + blockBound(size) - size + MAX_DISTANCE + SLACK, 0x10000);
  const start = floor + historySize;
  return { floor, start, end: start + size, memorySize: roundUp(start + size + SLACK, MEMORY_STEP) };
}

/** Compresses `plain` as one block. The result is a view of shared memory: use it before the next block. */
export function encodeBlock(format: string, plain: Uint8Array, tuning: Tuning, history?: Uint8Array): Uint8Array {
  if (plain.length > MAX_BLOCK_INPUT) {
    const message = `a block holds at most ${MAX_BLOCK_INPUT} bytes, found ${plain.length}; use a frame`;
    throw new CodecError('LIMIT', format, message);
  }
  // A block too short for a match is spared the indexing of its history.
  const window = history && plain.length >= LAST_MATCH_START ? windowOf(history) : undefined;
  const { floor, start, end, memorySize } = place(plain.length, window?.length ?? 0);
  const { run, bytes } = acquire(format, tuning.kernel, Math.max(memorySize, USUAL_MEMORY));
  if (window) bytes.set(window, floor);
  bytes.set(plain, start);
  run.begin(floor, start, end, tuning.effort, tuning.variant);
  let outputEnd = 0;
  while (!outputEnd) outputEnd = run.step();
  return bytes.subarray(OUTPUT, outputEnd);
}
