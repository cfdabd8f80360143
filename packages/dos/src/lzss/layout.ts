// For kernels: the parameters of a stream, and how a match's distance becomes its field and back.

/** XORed onto flags, so that 1 is a match: 0 or 0xff. */
export let flagInversion = 0;
export let isLengthFirst = false;
export let isLittleEndian = false;
export let distanceBits = 0;
export let lengthBits = 0;
/** Where the fields lie in the word of the byte mode. */
export let distanceShift = 0;
export let lengthShift = 0;
export let lengthBias = 0;
export let windowMask = 0;
/** The index in the window of the first byte. */
export let windowStart = 0;
let isRelative = false;
let distanceBias = 0;
let rotation = 0;

export function setLayout(
  invertFlag: boolean,
  lengthHigh: boolean,
  littleEndian: boolean,
  relativeDistance: boolean,
  sizeDistance: i32,
  sizeLength: i32,
  minDistance: i32,
  minLength: i32,
  rotateDistance: i32,
  start: i32,
): void {
  flagInversion = invertFlag ? 0xff : 0;
  isLengthFirst = lengthHigh;
  isLittleEndian = littleEndian;
  isRelative = relativeDistance;
  distanceBits = sizeDistance;
  lengthBits = sizeLength;
  distanceShift = lengthHigh ? 0 : sizeLength;
  lengthShift = lengthHigh ? sizeDistance : 0;
  distanceBias = minDistance;
  lengthBias = minLength;
  rotation = rotateDistance;
  windowMask = (1 << sizeDistance) - 1;
  windowStart = start;
}

function rotateField(field: i32, bits: i32): i32 {
  return ((field << bits) | (field >> (distanceBits - bits))) & windowMask;
}

/** From 1 to the size of the window. `index` is where the match is written, modulo that size. */
export function distanceOf(field: i32, index: i32): i32 {
  const value = rotateField(field, rotation) + distanceBias;
  return (((isRelative ? value : index - value) - 1) & windowMask) + 1;
}

export function fieldOf(distance: i32, index: i32): i32 {
  return rotateField(((isRelative ? distance : index - distance) - distanceBias) & windowMask, distanceBits - rotation);
}

/** A match's word as a little-endian load gives it, or the reverse. */
export function orderWord(word: i32): i32 {
  return isLittleEndian ? word : (word >> 8) | ((word & 0xff) << 8);
}
