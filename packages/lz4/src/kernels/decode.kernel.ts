import {
  BAD_DISTANCE,
  below,
  copy16,
  copyMatch,
  copyWide,
  FULL,
  INPUT_REGISTER,
  least,
  load8,
  load16,
  load32,
  OUTPUT_REGISTER,
  STARVED,
  store32,
} from '@x/kernel';
import { LONG, MAX_BLOCK_INPUT, MIN_MATCH } from './block-format';
import { AT_DISTANCE, AT_TOKEN, COUNT, DISTANCE, IN_LITERALS, IN_MATCH, PHASE, TOKEN, TOO_LONG } from './decode-layout';

/** The token, 14 literals, the distance and one length byte. */
const SHORT_SEQUENCE = 1 + (LONG - 1) + 2 + 1;

/**
 * Decodes until `output` reaches `outputEnd` or the input runs out, also in the middle of a sequence.
 * `floor` is the oldest byte that a match may copy. The output may overrun by the input's size and one short match.
 */
export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32): i32 {
  const shortEnd = inputEnd - SHORT_SEQUENCE;
  let status = FULL;
  while (output < outputEnd) {
    let phase = load32(PHASE);
    if (phase === AT_TOKEN) {
      // Whole sequences with at most one byte to each length. Any other, and any fault, is left for the steps below.
      while (input < shortEnd && output < outputEnd) {
        const token = load8(input);
        let literals = token >> 4;
        let next = input + literals + 3;
        if (literals < LONG) {
          copy16(output, input + 1);
        } else {
          literals += load8(input + 1);
          next = input + literals + 4;
          if (literals === LONG + 255 || next >= inputEnd) break;
          copyWide(output, input + 2, literals);
        }
        const distance = load16(next - 2);
        const to = output + literals;
        if (!below(distance - 1, to - floor)) break;
        let length = (token & LONG) + MIN_MATCH;
        if (length <= 16 && distance >= 16) {
          copy16(to, to - distance);
        } else {
          if (length === LONG + MIN_MATCH) {
            length += load8(next++);
            if (length === LONG + MIN_MATCH + 255) break;
          }
          copyMatch(to, distance, length);
        }
        input = next;
        output = to + length;
      }
      if (output >= outputEnd) break;
    }

    // One step of a sequence. A phase that reads a length is the one before the phase that uses it.
    let count = load32(COUNT);
    if (phase === IN_MATCH) {
      const size = least(count, outputEnd - output);
      copyMatch(output, load32(DISTANCE), size);
      output += size;
      count -= size;
      if (count === 0) phase = AT_TOKEN;
    } else if (inputEnd - input < (phase === AT_DISTANCE ? 2 : 1)) {
      status = STARVED;
      break;
    } else if (phase === AT_TOKEN) {
      store32(TOKEN, load8(input++));
      count = load32(TOKEN) >> 4;
      phase = count === 0 ? AT_DISTANCE : count === LONG ? IN_LITERALS - 1 : IN_LITERALS;
    } else if (phase === IN_LITERALS) {
      const size = least(count, inputEnd - input);
      copyWide(output, input, size);
      input += size;
      output += size;
      count -= size;
      if (count === 0) phase = AT_DISTANCE;
    } else if (phase === AT_DISTANCE) {
      store32(DISTANCE, load16(input));
      if (!below(load16(input) - 1, output - floor)) {
        status = BAD_DISTANCE;
        break;
      }
      input += 2;
      count = (load32(TOKEN) & LONG) + MIN_MATCH;
      phase = count === LONG + MIN_MATCH ? IN_MATCH - 1 : IN_MATCH;
    } else {
      count += load8(input);
      if (load8(input++) < 255) phase++;
      if (count > MAX_BLOCK_INPUT) {
        status = TOO_LONG;
        break;
      }
    }
    store32(PHASE, phase);
    store32(COUNT, count);
  }
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  return status;
}
