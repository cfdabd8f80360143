import { copyWide, FULL, INPUT_REGISTER, load8, OUTPUT_REGISTER, repeat, STARVED, store8, store32 } from '@x/kernel';
import { MIN_RUN, RUN } from './constants';

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, _floor: i32, _mode: i32): i32 {
  while (output < outputEnd) {
    const control = load8(input);
    const size = control < RUN ? control + 2 : 2;
    if (input + size > inputEnd) break;
    if (control < RUN) {
      copyWide(output, input + 1, control + 1);
      output += control + 1;
    } else {
      const length = control - RUN + MIN_RUN;
      store8(output, load8(input + 1));
      repeat(output + 1, 1, length - 1);
      output += length;
    }
    input += size;
  }
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  return output < outputEnd ? STARVED : FULL;
}
