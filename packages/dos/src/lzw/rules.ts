// For kernels: the parameters of a stream, and the state that its encoder and decoder keep in step.
import { least } from '@x/kernel';

let initialWidth = 0;
let maxWidth = 0;
let endRule = 0;
let resetRule = 0;
let resetsWhenFull = false;
let resetsWidth = false;
export let firstCode = 0;
export let topFirst = false;
export let flushes = false;

export let width = 0;
export let endCode = 0;
export let resetCode = 0;
/** The highest code that a string may take at this width. */
export let ceiling = 0;

export function setRules(
  initialBits: i32,
  maxBits: i32,
  cwFirst: i32,
  cwEOF: i32,
  cwDictReset: i32,
  bigEndian: boolean,
  resetDictWhenFull: boolean,
  resetCodewordLen: boolean,
  flushOnReset: boolean,
): void {
  initialWidth = initialBits;
  maxWidth = maxBits;
  firstCode = cwFirst;
  endRule = cwEOF;
  resetRule = cwDictReset;
  topFirst = bigEndian;
  resetsWhenFull = resetDictWhenFull;
  resetsWidth = resetCodewordLen;
  flushes = flushOnReset;
}

function setWidth(bits: i32): void {
  width = bits;
  endCode = endRule < 0 ? (1 << bits) + endRule : endRule;
  resetCode = resetRule < 0 ? (1 << bits) + resetRule : resetRule;
  ceiling = (1 << bits) - 1 + least(0, least(endRule, resetRule));
}

export function startWidth(): void {
  setWidth(initialWidth);
}

/** Call when the dictionary is emptied. */
export function resetWidth(): void {
  if (resetsWidth) startWidth();
}

/** Call when the next free code is above the ceiling. Widens the codes, or returns whether to empty the dictionary. */
export function overflow(): boolean {
  if (width === maxWidth) return resetsWhenFull;
  setWidth(width + 1);
  return false;
}
