// How the LZ decoding kernels end a call.
import { INPUT_REGISTER, OUTPUT_REGISTER, store32 } from '@x/kernel';
import { FLAGS } from './lz-state';

/** Saves what the next call resumes from, and returns `status`. */
export function stop(status: i32, input: i32, output: i32, flags: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(FLAGS, flags);
  return status;
}
