// Tuning V8 for the job at hand, which a command may do and a library may not.
import type { SetFlag } from './loader/load';

let setFlag: SetFlag | undefined;

export function tuneThrough(given: SetFlag): void {
  setFlag = given;
}

/**
 * Call before the only decoding of a run, if it is a small one. V8 would start to optimise libzstd's main function
 * after a few kilobytes, which takes 55 ms, and the process cannot exit before that is done.
 */
export function putOffOptimising(): void {
  setFlag?.('--wasm-tiering-budget=100000000');
}

/** Milliseconds. A batch that goes on longer repays the optimising, and a codec in plain JavaScript needs it. */
const OPTIMISER_REST = 1000;

/**
 * Call when every core is busy with short jobs, and all code has been loaded. V8 optimises JavaScript on a core that it
 * takes to be idle, and over 2,000 small files that costs a quarter of all the time and gains none.
 */
export function restOptimiser(): void {
  setFlag?.('--no-opt');
  setTimeout(() => setFlag?.('--opt'), OPTIMISER_REST).unref();
}
