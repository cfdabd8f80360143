import {
  BAD_DISTANCE,
  copy16,
  copyMatch,
  copyWide,
  ENDED,
  FULL,
  INPUT_REGISTER,
  least,
  load8,
  load16,
  load32,
  move,
  OUTPUT_REGISTER,
  pick,
  STARVED,
  STATE,
  store16,
  store32,
} from '@x/kernel';
import {
  EXTENSION_STEP,
  FAR_LENGTH_MASK,
  FAR_OPCODE,
  FIRST_RUN_BASE,
  MIDDLE_DISTANCE,
  MIDDLE_LENGTH_MASK,
  MIDDLE_OPCODE,
  MIN_RUN,
  NEAR_DISTANCE,
  NEAR_OPCODE,
  RUN_LENGTH_MASK,
} from './constants';

// An instruction can be longer than either window, so one that is under way is kept here.
const STARTED = STATE;
/** The opcode whose operands are awaited, plus 1; else 0. */
const OPEN = STARTED + 4;
/** Bytes still to copy, besides 255 for each of `ZEROS`. Kept apart, the two cannot overflow. */
const PENDING = OPEN + 4;
const ZEROS = PENDING + 4;
/** The distance to copy from, or 0 for literals. */
const DISTANCE = ZEROS + 4;
/** How many literals end the instruction, which sets the meaning of the next opcode. */
const LITERALS = DISTANCE + 4;

/** A match with one extension byte, then the longest run with one, rounded up for wide copies. */
const PASS_INPUT = 4 + 2 + (RUN_LENGTH_MASK + EXTENSION_STEP + 3) + 16;
/** Not a reason to stop. */
const GOING = -1;

function nearDistance(opcode: i32, operand: i32): i32 {
  return (operand << 3) + ((opcode >> 2) & 7) + 1;
}

function wideDistance(opcode: i32, operand: i32): i32 {
  return (operand >> 2) + pick(opcode >= MIDDLE_OPCODE, 1, MIDDLE_DISTANCE + ((opcode & 8) << 11));
}

function shortDistance(opcode: i32, operand: i32, literals: i32): i32 {
  return (operand << 2) + (opcode >> 2) + pick(literals < MIN_RUN, 1, NEAR_DISTANCE + 1);
}

function wideLengthMask(opcode: i32): i32 {
  return pick(opcode >= MIDDLE_OPCODE, MIDDLE_LENGTH_MASK, FAR_LENGTH_MASK);
}

/**
 * Decodes a match and the literals after it at each pass, and leaves whatever is rare or wrong to `readInstruction`.
 * A pass reads at most `PASS_INPUT` bytes, and writes a match and a run of at most one extension byte each.
 * @noinline
 */
function decodeCommon(input: i32, inputLimit: i32, output: i32, outputEnd: i32, floor: i32): void {
  let literals = load32(LITERALS);
  while (input < inputLimit && output < outputEnd) {
    const word = load32(input);
    const opcode = word & 255;
    // Near and wide matches alternate unpredictably, as do the two ways to count literals: neither takes a branch.
    const isNear = opcode >= NEAR_OPCODE;
    let length = pick(isNear, (opcode >> 5) - 1, opcode & wideLengthMask(opcode)) + 2;
    let distance = pick(isNear, nearDistance(opcode, (word >> 8) & 255), wideDistance(opcode, (word >> 8) & 0xffff));
    // The match's last two bytes, and the one after them.
    let tail = pick(isNear, word, word >> 8);
    let next = input + pick(isNear, 2, 3);
    if (opcode < FAR_OPCODE) {
      if (literals === 0) break;
      length = pick(literals < MIN_RUN, 2, 3);
      distance = shortDistance(opcode, (word >> 8) & 255, literals);
      tail = word;
      next = input + 2;
    } else if (length === 2) {
      if ((word & 0xff00) === 0) break;
      length = wideLengthMask(opcode) + ((word >> 8) & 255) + 2;
      tail = load32(input + 2);
      distance = wideDistance(opcode, tail & 0xffff);
      next = input + 4;
    }
    if (distance === MIDDLE_DISTANCE || output - distance < floor) break;
    // Most matches are short and clear of their source, and need no loop.
    if (((distance - length) | (32 - length)) < 0) {
      copyMatch(output, distance, length);
    } else {
      copy16(output, output - distance);
      copy16(output + 16, output - distance + 16);
    }
    output += length;

    const isRun = (tail & 0xf00003) === 0;
    literals = pick(isRun, ((tail >> 16) & RUN_LENGTH_MASK) + 3, tail & 3);
    input = next + pick(isRun, 1, 0);
    if ((tail & 0xff0003) === 0) {
      literals = RUN_LENGTH_MASK + load8(input++) + 3;
      if (literals === RUN_LENGTH_MASK + 3) {
        input = next;
        literals = 0;
        break;
      }
      copyWide(output, input, literals);
    } else {
      copy16(output, input);
      store16(output + 16, load16(input + 16));
    }
    input += literals;
    output += literals;
  }
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(LITERALS, literals);
}

function openCopy(input: i32, length: i32, distance: i32, literals: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(STARTED, 1);
  store32(OPEN, 0);
  store32(PENDING, length);
  store32(DISTANCE, distance);
  store32(LITERALS, literals);
  return GOING;
}

/** Reads as much of one instruction as has arrived, checked, and leaves its copying pending. */
function readInstruction(input: i32, inputEnd: i32): i32 {
  if (input >= inputEnd) return STARVED;
  if (load32(OPEN) === 0) store32(OPEN, load8(input++) + 1);
  const opcode = load32(OPEN) - 1;
  const literals = load32(LITERALS);
  if (load32(STARTED) === 0 && opcode > FIRST_RUN_BASE) {
    return openCopy(input, opcode - FIRST_RUN_BASE, 0, opcode - FIRST_RUN_BASE);
  }
  const isRun = opcode < FAR_OPCODE && literals === 0;
  const isWide = opcode >= FAR_OPCODE && opcode < NEAR_OPCODE;
  const mask = isRun ? RUN_LENGTH_MASK : wideLengthMask(opcode);
  const isExtended = (isRun || isWide) && (opcode & mask) === 0;
  while (isExtended && input < inputEnd && load8(input) === 0) {
    store32(ZEROS, load32(ZEROS) + 1);
    input++;
  }
  store32(INPUT_REGISTER, input);
  const end = input + (isExtended ? 1 : 0) + (isRun ? 0 : isWide ? 2 : 1);
  if (end > inputEnd) return STARVED;
  const field = isExtended ? mask + load8(input) : opcode & mask;
  if (isRun) return openCopy(end, field + 3, 0, MIN_RUN);
  if (isWide) {
    const operand = load16(end - 2);
    const distance = wideDistance(opcode, operand);
    openCopy(end, field + 2, distance, operand & 3);
    return opcode < MIDDLE_OPCODE && distance === MIDDLE_DISTANCE ? ENDED : GOING;
  }
  if (opcode >= NEAR_OPCODE) return openCopy(end, (opcode >> 5) + 1, nearDistance(opcode, load8(input)), opcode & 3);
  return openCopy(end, literals < MIN_RUN ? 2 : 3, shortDistance(opcode, load8(input), literals), opcode & 3);
}

/** Copies as much of the pending match or run as both windows allow. */
function copyPending(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32): i32 {
  const distance = load32(DISTANCE);
  const zeros = least(load32(ZEROS), 1024);
  let pending = load32(PENDING);
  if (pending < outputEnd - output) {
    pending += zeros * EXTENSION_STEP;
    store32(ZEROS, load32(ZEROS) - zeros);
  }
  let count = least(pending, outputEnd - output);
  if (distance === 0) {
    count = least(count, inputEnd - input);
    move(output, input, count);
    store32(INPUT_REGISTER, input + count);
  } else {
    if (output - distance < floor) return BAD_DISTANCE;
    copyMatch(output, distance, count);
  }
  store32(OUTPUT_REGISTER, output + count);
  store32(PENDING, pending - count);
  if (distance !== 0 && pending === count && load32(ZEROS) === 0) {
    store32(DISTANCE, 0);
    store32(PENDING, load32(LITERALS));
  }
  return count === 0 ? STARVED : GOING;
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, _mode: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  let status = GOING;
  while (status === GOING) {
    input = load32(INPUT_REGISTER);
    output = load32(OUTPUT_REGISTER);
    if (output >= outputEnd) return FULL;
    const isOpen = load32(OPEN) !== 0;
    if (!isOpen && (load32(PENDING) | load32(ZEROS)) !== 0) {
      status = copyPending(input, inputEnd, output, outputEnd, floor);
    } else {
      if (!isOpen && load32(STARTED) !== 0) decodeCommon(input, inputEnd - PASS_INPUT, output, outputEnd, floor);
      if (load32(OUTPUT_REGISTER) >= outputEnd) return FULL;
      status = readInstruction(load32(INPUT_REGISTER), inputEnd);
    }
  }
  return status;
}
