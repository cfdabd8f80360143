// Writes sequences as LZO1X instructions. Part of both encoder kernels.
import { below, copy16, copyWide, load8, load32, pick, store8, store16, store32 } from '@x/kernel';
import { SEQUENCE_SIZE, SEQUENCES } from '@x/lz77/sequences/layout';
import {
  EXTENSION_STEP,
  FAR_LENGTH_MASK,
  FAR_OPCODE,
  FIRST_RUN_BASE,
  MAX_FIRST_RUN,
  MIDDLE_DISTANCE,
  MIDDLE_LENGTH_MASK,
  MIDDLE_OPCODE,
  MIN_RUN,
  NEAR_DISTANCE,
  NEAR_MAX_MATCH,
  RUN_LENGTH_MASK,
  TRIPLE_DISTANCE,
} from './constants';

/** Writes an opcode with `field` in the bits of `mask`, or in an extension if it does not fit there. */
function writeOpcode(output: i32, opcode: i32, mask: i32, field: i32): i32 {
  store8(output++, opcode | pick(field > mask, 0, field));
  if (field <= mask) return output;
  for (field -= mask; field > EXTENSION_STEP; field -= EXTENSION_STEP) store8(output++, 0);
  store8(output, field);
  return output + 1;
}

export function writeRunHeader(output: i32, count: i32, isFirst: boolean): i32 {
  if (isFirst && count <= MAX_FIRST_RUN) {
    store8(output, FIRST_RUN_BASE + count);
    return output + 1;
  }
  if (count >= MIN_RUN) return writeOpcode(output, 0, RUN_LENGTH_MASK, count - 3);
  store8(output - 2, load8(output - 2) | count);
  return output;
}

/** `before` counts the literals before the match, and `literals` those that ride in its low bits. */
function writeMatch(output: i32, length: i32, distance: i32, before: i32, literals: i32): i32 {
  if (length <= 3) {
    const beyondNear = distance - NEAR_DISTANCE - 1;
    if (length === 2 || (before >= MIN_RUN && below(beyondNear, TRIPLE_DISTANCE - NEAR_DISTANCE))) {
      const short = pick(length === 2, distance - 1, beyondNear);
      store16(output, ((short & 3) << 2) | literals | ((short >> 2) << 8));
      return output + 2;
    }
  }
  const isFar = distance > MIDDLE_DISTANCE;
  const offset = distance - pick(isFar, MIDDLE_DISTANCE, 1);
  const opcode = pick(isFar, FAR_OPCODE | ((offset >> 11) & 8), MIDDLE_OPCODE);
  const mask = pick(isFar, FAR_LENGTH_MASK, MIDDLE_LENGTH_MASK);
  const operand = (offset << 2) | literals;
  const field = length - 2;
  if (field > mask + EXTENSION_STEP) {
    output = writeOpcode(output, opcode, mask, field);
    store16(output, operand);
    return output + 2;
  }
  // The forms of two, three and four bytes alternate unpredictably, so all are made and one is picked.
  const isNear = ((NEAR_MAX_MATCH - length) | (NEAR_DISTANCE - distance)) >= 0;
  const near = ((length - 1) << 5) | (operand & 31) | ((offset >> 3) << 8);
  const extended = opcode | ((field - mask) << 8) | (operand << 16);
  store32(output, pick(isNear, near, pick(field > mask, extended, opcode | field | (operand << 8))));
  return output + pick(isNear, 2, pick(field > mask, 4, 3));
}

export function writeSequences(output: i32, sequencesEnd: i32): i32 {
  let sequence = SEQUENCES;
  let before = 0;
  // Each pass writes a match and the literals of the next sequence.
  for (; sequence < sequencesEnd - SEQUENCE_SIZE; sequence += SEQUENCE_SIZE) {
    const anchor = load32(sequence) + load32(sequence + 4);
    const count = load32(sequence + SEQUENCE_SIZE) - anchor;
    output = writeMatch(output, load32(sequence + 4), load32(sequence + 8), before, pick(count < MIN_RUN, count, 0));
    if (count <= RUN_LENGTH_MASK + 3) {
      store8(output, count - 3);
      output += pick(count < MIN_RUN, 0, 1);
      copy16(output, anchor);
      copy16(output + 16, anchor + 16);
    } else {
      output = writeOpcode(output, 0, RUN_LENGTH_MASK, count - 3);
      copyWide(output, anchor, count);
    }
    output += count;
    before = count;
  }
  return writeMatch(output, load32(sequence + 4), load32(sequence + 8), before, 0);
}
