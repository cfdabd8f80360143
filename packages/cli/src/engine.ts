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

/**
 * Call when every core has work, and all code has been loaded. V8 optimises what is run for each file on a core that it
 * takes to be idle, and over 2,000 files that costs a third of all the time and gains none. Hot loops still qualify.
 */
export function optimiseOnlyHotCode(): void {
  // The flag is 20 times its default. Later versions of V8 do not have it, and would complain.
  if (process.versions.v8.startsWith('11.3.')) setFlag?.('--interrupt-budget=2700000');
}
