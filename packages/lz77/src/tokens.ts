// A token is one 32-bit word: a length in the top 17 bits, and below them a match's distance - 1 or a literal's byte.
// Kernels and ordinary code both import this file.

export const TOKEN_SIZE = 4;
export const LENGTH_SHIFT = 15;
export const MAX_DISTANCE = 1 << LENGTH_SHIFT;
/** A byte and its flag, in every format. */
export const LITERAL_BITS = 9;

export function literalToken(byte: i32): i32 {
  return (1 << LENGTH_SHIFT) | byte;
}

export function matchToken(length: i32, distance: i32): i32 {
  return (length << LENGTH_SHIFT) | (distance - 1);
}

/** 1 for a literal, and 2 or more for a match. */
export function lengthOf(token: i32): i32 {
  return token >>> LENGTH_SHIFT;
}

/** A literal's byte, or a match's distance - 1. */
export function payloadOf(token: i32): i32 {
  return token & (MAX_DISTANCE - 1);
}
