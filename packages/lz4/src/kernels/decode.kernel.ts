import { copy16, load8, load16, OUTPUT_REGISTER, repeat, store32 } from '@x/kernel';
import { LONG, MIN_MATCH } from './block-format';
import { copySecondHalf } from './copies';
import { BLOCK_END_REGISTER } from './decode-layout';

/** A match up to this length is copied without a loop. */
const SHORT_MATCH = 32;
/** Adds the token and the distance to the count of literals. The 1 carries just when the match has a length byte. */
const STEP_BIAS = (3 << 4) + 1;

/** Copies until `to` reaches `end`. Two vectors a pass halve the chances of a missed branch. */
function copyLong(to: i32, from: i32, end: i32): void {
  do {
    copy16(to, from);
    copy16(to + 16, from + 16);
    to += 32;
    from += 32;
  } while (to < end);
}

/**
 * Decodes sequences up to the first that is not whole in the input, is faulty, or has a long match that passes
 * `outputEnd`. Returns the address of that one, whose literals it has copied if they are all in the input.
 * `floor` is the oldest byte that a match may copy.
 *
 * Conditions share one sign test where they can: the compiler would make `&&` and `||` into more instructions.
 */
export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32): i32 {
  // The byte before a sequence's distance, and the end of its literals in the output.
  let last = 0;
  let to = 0;
  while (true) {
    const token = load8(input);
    last = input + (token >> 4);
    to = output + (token >> 4);
    let next = input + ((token + STEP_BIAS) >> 4);
    copy16(output, input + 1);
    if (token >= LONG << 4) {
      let literals = input + 1;
      let more = 0;
      do {
        more = load8(literals++);
        to += more;
        last += more + 1;
        next += more + 1;
      } while (((more - 255) | (inputEnd - last)) >= 0);
      if (last >= inputEnd) break;
      copyLong(output, literals, to);
    }
    if (next > inputEnd) break;
    const distance = load16(last + 1);
    const from = to - distance;
    if (from < floor) break;
    // Whether there is a length byte is too hard to predict, so it is masked: by -1 if there is, else by 0.
    let length = (token & LONG) + MIN_MATCH + (load8(last + 3) & (last + 3 - next));
    if (length <= SHORT_MATCH) {
      copy16(to, from);
      copySecondHalf(to, from, length);
      if (length <= distance) {
        input = next;
        output = to + length;
        continue;
      }
    }
    if (length === LONG + MIN_MATCH + 255) {
      do length += load8(next);
      while (((load8(next++) - 255) | (inputEnd - next)) >= 0);
    }
    if (((inputEnd - next) | (outputEnd - to - length) | (distance - 1)) < 0) break;
    output = to + length;
    input = next;
    if (distance < 16) repeat(to, distance, length);
    else copyLong(to, from, output);
  }
  store32(OUTPUT_REGISTER, output);
  store32(BLOCK_END_REGISTER, last + 1 === inputEnd ? to : 0);
  return input;
}
