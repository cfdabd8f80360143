import { walk } from './commands';

/** Moves through the output as the decoder does, without writing any. */
export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, mode: i32): i32 {
  return walk(input, inputEnd, output, outputEnd, floor, mode, false);
}
