// An entry of the dictionary holds the last 1 to 8 bytes of its string and points to the entry of the rest, whose
// length is a multiple of 8. So a string is written 8 bytes at a time, and the decoder never reads its own output.
import { copy8, copy16, ENDED, FULL, load8, load32, pick, STARVED, store8, store32 } from '@x/kernel';
import { BIT_REGISTER, readField, storeRegisters } from '../bitstream/fields';
import { ENTRIES, ENTRY_SIZE, UNDEFINED_CODE } from './layout';
import {
  ceiling,
  endCode,
  firstCode,
  flushes,
  overflow,
  resetCode,
  resetWidth,
  startWidth,
  topFirst,
  width,
} from './rules';

export { setRules } from './rules';

// The fields of an entry, after its 8 bytes.
const REST = 8;
const LENGTH = 12;

/** The next free code, or 0 before the first call. */
const NEXT_CODE = BIT_REGISTER + 4;
/** The entry of the last string, or 0 if there has been none since the dictionary was emptied. */
const PREVIOUS = NEXT_CODE + 4;
const PREVIOUS_FIRST_BYTE = PREVIOUS + 4;
/** The bits read so far, modulo 16. */
const PHASE = PREVIOUS_FIRST_BYTE + 4;
/** Takes a byte that no entry wants. */
const SINK = PHASE + 4;

function entryOf(code: i32): i32 {
  return ENTRIES + code * ENTRY_SIZE;
}

function start(): i32 {
  startWidth();
  for (let code = 0; code < firstCode; code++) {
    store8(entryOf(code), code < 256 ? code : 0);
    store32(entryOf(code) + LENGTH, 1);
  }
  return firstCode;
}

/** Makes `entry` the string of `previous` and one more byte, and returns the address of that byte. */
function extend(entry: i32, previous: i32): i32 {
  const length = load32(previous + LENGTH);
  copy16(entry, previous);
  store32(entry + REST, pick((length & 7) === 0, previous, load32(previous + REST)));
  store32(entry + LENGTH, length + 1);
  return entry + (length & 7);
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, _floor: i32, _mode: i32): i32 {
  let position = (input << 3) + load32(BIT_REGISTER);
  const phase = load32(PHASE) - position;
  let next = load32(NEXT_CODE);
  if (next === 0) next = start();
  let previous = load32(PREVIOUS);
  let firstByte = load32(PREVIOUS_FIRST_BYTE);
  let status = FULL;
  while (output < outputEnd) {
    if (position + width > inputEnd << 3) {
      status = STARVED;
      break;
    }
    const code = readField(position, width, topFirst);
    position += width;
    if (code === endCode) {
      status = ENDED;
      break;
    }
    let mustEmpty = code === resetCode;
    if (mustEmpty) {
      if (flushes) position += -(position + phase) & 15;
    } else {
      // The new entry ends in this string's first byte. Where this code is the new one, that is the last string's.
      let newByte = SINK;
      if (previous !== 0 && next <= ceiling) newByte = extend(entryOf(next++), previous);
      if (code >= next) {
        position -= width;
        status = UNDEFINED_CODE;
        break;
      }
      store8(newByte, firstByte);
      previous = entryOf(code);
      const length = load32(previous + LENGTH);
      let entry = previous;
      for (let to = output + ((length - 1) & ~7); to > output; to -= 8) {
        copy8(to, entry);
        entry = load32(entry + REST);
      }
      copy8(output, entry);
      output += length;
      firstByte = load8(entry);
      store8(newByte, firstByte);
      mustEmpty = next > ceiling && overflow();
    }
    if (mustEmpty) {
      next = firstCode;
      previous = 0;
      resetWidth();
    }
  }
  storeRegisters(position, inputEnd, output);
  store32(PHASE, (position + phase) & 15);
  store32(NEXT_CODE, next);
  store32(PREVIOUS, previous);
  store32(PREVIOUS_FIRST_BYTE, firstByte);
  return status;
}
