import { copy16, INPUT_REGISTER, least, load8, load16, OUTPUT_REGISTER, pick, repeat, store32 } from '@x/kernel';
import { LONG, MAX_BLOCK_INPUT, MIN_MATCH } from './block-format';
import { COPIES_FREELY } from './costs';
import {
  AT_DISTANCE,
  AT_TOKEN,
  DISTANCE_TOO_FAR,
  IMPOSSIBLE,
  IN_LITERAL_LENGTH,
  IN_LITERALS,
  IN_MATCH,
  IN_MATCH_LENGTH,
} from './decode-layout';

/** The token, 14 literals, the distance and one length byte. */
const SHORT_SEQUENCE = 1 + (LONG - 1) + 2 + 1;
/** A match up to this length is copied without a loop. */
const SHORT_MATCH = 32;
const QUICK_PERIOD = 256;

/** Copies until `to` reaches `end`. Two vectors a pass halve the chances of a missed branch. */
function copyLong(to: i32, from: i32, end: i32): void {
  do {
    copy16(to, from);
    copy16(to + 16, from + 16);
    to += 32;
    from += 32;
  } while (to < end);
}

// The open sequence.
let openToken = 0;
let openDistance = 0;
/** What is left of its literals or its match. */
let count = 0;

/**
 * Goes on from `phase` until the input runs out or `output` has reached `outputEnd`, also in the middle of a sequence,
 * and returns the new phase. `floor` is the oldest byte that a match may copy.
 */
export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, phase: i32): i32 {
  while (true) {
    if (phase === AT_TOKEN) {
      // Sequences that are whole in the input, with at most one byte to each length. Others, and faults, go below.
      while (input < inputEnd - SHORT_SEQUENCE) {
        const token = load8(input);
        let last = input + (token >> 4);
        let to = output + (token >> 4);
        // The low nibble carries into the high one just when the match has a length byte.
        let next = input + ((token + 1 + (3 << 4)) >> 4);
        let length = token & LONG;
        copy16(output, input + 1);
        if (token >= LONG << 4) {
          const more = load8(input + 1);
          to += more;
          last += more + 1;
          next += more + 1;
          if (((254 - more) | (inputEnd - next)) < 0) break;
          copyLong(output, input + 2, to);
        }
        const distance = load16(last + 1);
        const from = to - distance;
        if (from < floor) break;
        // Whether there is a length byte is too hard to predict, so it is read without a branch.
        length += MIN_MATCH + pick(length === LONG, load8(last + 3), 0);
        if (length <= SHORT_MATCH) {
          copy16(to, from);
          // Reading bytes that were just written stalls, so a second half that is not needed comes from elsewhere.
          if (COPIES_FREELY !== 0 || length > 16) copy16(to + 16, pick(length > 16, from + 16, input));
          if (length <= distance) {
            input = next;
            output = to + length;
            continue;
          }
        }
        // One sign test for three conditions: the compiler would make `||` into more instructions.
        if (((LONG + MIN_MATCH + 254 - length) | (outputEnd - to) | (distance - 1)) < 0) break;
        output = to + length;
        input = next;
        if (distance < 16) repeat(to, distance, length);
        else copyLong(to, from, output);
      }
    }

    if (phase === IN_MATCH) {
      if (output >= outputEnd) break;
      let size = least(count, outputEnd - output);
      const from = output - openDistance;
      // A short period is copied once and is then twice as long, until wide copies no longer wait for each other.
      if (openDistance < QUICK_PERIOD && openDistance <= size) {
        size = openDistance;
        openDistance <<= 1;
      }
      copyLong(output, from, output + size);
      output += size;
      count -= size;
      if (count === 0) phase = AT_TOKEN;
    } else if (input >= inputEnd) {
      break;
    } else if (phase === AT_TOKEN) {
      openToken = load8(input++);
      count = openToken >> 4;
      phase = count === 0 ? AT_DISTANCE : count === LONG ? IN_LITERAL_LENGTH : IN_LITERALS;
    } else if (phase === IN_LITERALS) {
      const size = least(count, inputEnd - input);
      copyLong(output, input, output + size);
      input += size;
      output += size;
      count -= size;
      if (count === 0) phase++;
    } else if (phase === AT_DISTANCE) {
      if (input + 1 === inputEnd) break;
      openDistance = load16(input);
      count = (openToken & LONG) + MIN_MATCH;
      phase = count === LONG + MIN_MATCH ? IN_MATCH_LENGTH : IN_MATCH;
      if (openDistance === 0) phase = IMPOSSIBLE;
      if (output - openDistance < floor) phase = DISTANCE_TOO_FAR;
      if (phase > IN_MATCH) break;
      input += 2;
    } else if (phase < IN_MATCH) {
      count += load8(input);
      if (load8(input++) < 255) phase++;
      if (count > MAX_BLOCK_INPUT) phase = IMPOSSIBLE;
    } else {
      break;
    }
  }
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  return phase;
}
