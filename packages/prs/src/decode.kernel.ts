import {
  BAD_DISTANCE,
  copyMatch,
  ENDED,
  FULL,
  INPUT_REGISTER,
  load8,
  load16,
  load32,
  OUTPUT_REGISTER,
  STARVED,
  STATE,
  store8,
  store32,
} from '@x/kernel';
import { SHORT_MAX_DISTANCE, WINDOW_SIZE } from './constants';
import { orderBits, orderBytes } from './control';

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, mode: i32): i32 {
  let bits = load32(STATE) || 1;
  let status = FULL;
  while (output < outputEnd) {
    let at = input;
    let rest = bits;
    let code = 0;
    for (let count = 0; count < 4; count++) {
      if (rest === 1) rest = orderBits(load8(at++), mode) | 256;
      code = (code << 1) | (rest & 1);
      rest >>= 1;
      if (code === 1 && count < 2) {
        code = -1 - count;
        break;
      }
    }
    if (code === -1) {
      if (at >= inputEnd) {
        status = STARVED;
        break;
      }
      store8(output++, load8(at++));
    } else {
      let length = code + 2;
      let distance = 0;
      let word = 1;
      if (code >= 0) distance = SHORT_MAX_DISTANCE - load8(at++);
      else {
        word = orderBytes(load16(at), mode);
        at += 2;
        distance = WINDOW_SIZE - (word >> 3);
        length = (word & 7) + 2;
        if (length === 2 && word !== 0) length = load8(at++) + 1;
      }
      if (at > inputEnd) {
        status = STARVED;
        break;
      }
      if (word === 0) {
        input = at;
        status = ENDED;
        break;
      }
      if (output - distance < floor) {
        status = BAD_DISTANCE;
        break;
      }
      copyMatch(output, distance, length);
      output += length;
    }
    input = at;
    bits = rest;
  }
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(STATE, bits);
  return status;
}
