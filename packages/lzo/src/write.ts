// Writes sequences as LZO1X instructions. Part of both encoder kernels.
import { below, copy16, copyWide, load8, load16, load32, pick, store8, store16, store32 } from '@x/kernel';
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

const MAX_SHORT_RUN = RUN_LENGTH_MASK + 3;
/** The longest match that takes at most one extension byte at any distance. */
const MAX_COMMON_MATCH = FAR_LENGTH_MASK + EXTENSION_STEP + 2;

function wideOpcode(distance: i32): i32 {
  return pick(distance > MIDDLE_DISTANCE, FAR_OPCODE | ((distance >> 12) & 8), MIDDLE_OPCODE);
}

function wideMask(distance: i32): i32 {
  return pick(distance > MIDDLE_DISTANCE, FAR_LENGTH_MASK, MIDDLE_LENGTH_MASK);
}

/** Only its low 14 bits are written. */
function wideOffset(distance: i32): i32 {
  return pick(distance > MIDDLE_DISTANCE, distance, distance - 1);
}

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

/**
 * Writes a match of 3 bytes up to one extension byte's worth, with `literals` riding in its low bits.
 * The forms of two, three and four bytes alternate unpredictably, so all are made and one is picked.
 */
function writeCommonMatch(output: i32, length: i32, distance: i32, literals: i32): i32 {
  const operand = (wideOffset(distance) << 2) | literals;
  const excess = length - 2 - wideMask(distance);
  const wide = wideOpcode(distance) | pick(excess > 0, (excess << 8) | (operand << 16), (length - 2) | (operand << 8));
  const near = ((length - 1) << 5) | (operand & 31) | ((operand >> 5) << 8);
  // Negative unless the near form will do.
  const slack = (NEAR_MAX_MATCH - length) | (NEAR_DISTANCE - distance);
  store32(output, pick(slack < 0, wide, near));
  return output + 2 + (slack >>> 31) + ((0 - excess) >>> 31);
}

/** Writes any match. `before` counts the literals before it. */
function writeMatch(output: i32, length: i32, distance: i32, before: i32, literals: i32): i32 {
  const beyondNear = distance - NEAR_DISTANCE - 1;
  if (length === 2 || (length === 3 && before >= MIN_RUN && below(beyondNear, TRIPLE_DISTANCE - NEAR_DISTANCE))) {
    const offset = pick(length === 2, distance - 1, beyondNear);
    store16(output, ((offset & 3) << 2) | literals | ((offset >> 2) << 8));
    return output + 2;
  }
  if (length <= MAX_COMMON_MATCH) return writeCommonMatch(output, length, distance, literals);
  output = writeOpcode(output, wideOpcode(distance), wideMask(distance), length - 2);
  store16(output, (wideOffset(distance) << 2) | literals);
  return output + 2;
}

function matchEnd(sequence: i32): i32 {
  return load32(sequence) + load32(sequence + 4);
}

/** Each pass writes a match and the literals of the next sequence. */
export function writeSequences(output: i32, sequencesEnd: i32): i32 {
  const last = sequencesEnd - SEQUENCE_SIZE;
  let sequence = SEQUENCES;
  while (true) {
    // The rare cases are left to the outer loop: their own loops would spill this one's registers.
    for (; sequence < last; sequence += SEQUENCE_SIZE) {
      const length = load32(sequence + 4);
      const anchor = load32(sequence) + length;
      const count = load32(sequence + SEQUENCE_SIZE) - anchor;
      if (((length - 4) | (MAX_COMMON_MATCH - length) | (MAX_SHORT_RUN - count)) < 0) break;
      output = writeCommonMatch(output, length, load32(sequence + 8), pick(count < MIN_RUN, count, 0));
      store8(output, count - 3);
      output += (MIN_RUN - 1 - count) >>> 31;
      copy16(output, anchor);
      store16(output + 16, load16(anchor + 16));
      output += count;
    }
    const before = sequence > SEQUENCES ? load32(sequence) - matchEnd(sequence - SEQUENCE_SIZE) : 0;
    const count = sequence < last ? load32(sequence + SEQUENCE_SIZE) - matchEnd(sequence) : 0;
    output = writeMatch(output, load32(sequence + 4), load32(sequence + 8), before, pick(count < MIN_RUN, count, 0));
    if (sequence === last) return output;
    if (count >= MIN_RUN) output = writeOpcode(output, 0, RUN_LENGTH_MASK, count - 3);
    copyWide(output, matchEnd(sequence), count);
    output += count;
    sequence += SEQUENCE_SIZE;
  }
}
