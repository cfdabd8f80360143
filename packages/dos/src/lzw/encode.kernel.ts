// Greedy LZW. The encoder follows the decoder's state code by code, so that it uses no string the decoder lacks.
import { fill, load8, load16, load32, multiply, store16, store32 } from '@x/kernel';
import { writeField } from '../bitstream/fields';
import { KEYS, SLOTS } from './layout';
import { ceiling, endCode, firstCode, overflow, resetCode, resetWidth, startWidth, topFirst, width } from './rules';

export { setRules } from './rules';

const NO_STRING = -1;

let slotBits = 0;
/** The code of the string that is being matched. */
let openString = 0;
/** The code that the decoder will give to the next string that it learns. */
let next = 0;
/** Whether the decoder will learn from the next code: not if it is the first since the dictionary was emptied. */
let learns = false;
/** Whether a reset code is written when the dictionary has no room for another string. */
let writesResets = false;

function empty(): void {
  fill(SLOTS, 0, 2 << slotBits);
  next = firstCode;
  learns = false;
}

export function start(tableBits: i32, resetsWhenFull: boolean): void {
  writesResets = resetsWhenFull;
  slotBits = tableBits;
  openString = NO_STRING;
  startWidth();
  empty();
}

function isRoot(byte: i32): boolean {
  return byte < firstCode && byte >> width === 0 && byte !== endCode && byte !== resetCode;
}

/** Writes a string's code, and does what the decoder will on reading it. */
function emit(position: i32, code: i32): i32 {
  const end = writeField(position, code, width, topFirst);
  if (learns && next <= ceiling) next++;
  learns = true;
  if (next > ceiling && overflow()) {
    empty();
    resetWidth();
  }
  return end;
}

/** Writes a reset code, and does what the decoder will on reading it. */
export function writeReset(position: i32): i32 {
  const end = writeField(position, resetCode, width, topFirst);
  empty();
  resetWidth();
  return end;
}

/** Writes from the bit `position`. Returns the bit after the last, or minus the address of a byte that has no code. */
export function encode(input: i32, inputEnd: i32, position: i32): i32 {
  const shift = 32 - slotBits;
  const mask = (1 << slotBits) - 1;
  let prefix = openString;
  if (prefix === NO_STRING) {
    prefix = load8(input);
    if (!isRoot(prefix)) return -input;
    input++;
  }
  for (; input < inputEnd; input++) {
    const byte = load8(input);
    const key = (prefix << 8) | byte;
    let slot = multiply(key, 0x2c9277b5) >>> shift;
    let code = load16(SLOTS + (slot << 1));
    while (code !== 0 && load32(KEYS + (code << 2)) !== key) {
      slot = (slot + 1) & mask;
      code = load16(SLOTS + (slot << 1));
    }
    if (code !== 0) {
      prefix = code;
      continue;
    }
    position = emit(position, prefix);
    if (writesResets && next > ceiling) position = writeReset(position);
    // A string whose code is also the end or the reset code is learned, but can never be written.
    if (learns && next <= ceiling && next !== endCode && next !== resetCode) {
      store16(SLOTS + (slot << 1), next);
      store32(KEYS + (next << 2), key);
    }
    if (!isRoot(byte)) return -input;
    prefix = byte;
  }
  openString = prefix;
  return position;
}

/** Writes the last string, and returns the bit after it. */
export function flush(position: i32): i32 {
  return openString === NO_STRING ? position : emit(position, openString);
}

/** The width of the next code. */
export function codeWidth(): i32 {
  return width;
}

export function writeEnd(position: i32): i32 {
  return writeField(position, endCode, width, topFirst);
}
