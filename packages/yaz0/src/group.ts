// Writes one group of Yaz0 tokens, for kernels.
import { least, load32, pick, store8, store32 } from '@x/kernel';
import { lengthOf, payloadOf, TOKEN_SIZE } from '@x/lz77/tokens';
import { LONG_MATCH } from './constants';

/** The two bytes of a match, in the order that one little-endian store needs. */
export function linkBytes(lengthField: i32, token: i32): i32 {
  return (lengthField << 4) | (payloadOf(token) >> 8) | ((token & 255) << 8);
}

/** Writes up to eight tokens behind their flags, and returns the output's end. No branch depends on a token. */
export function writeGroup(tokens: i32, tokensEnd: i32, output: i32): i32 {
  const flagByte = output++;
  let flags = 0;
  for (let bit = 0x80; tokens < tokensEnd; bit >>= 1) {
    const token = load32(tokens);
    const length = lengthOf(token);
    const isLong = length >= LONG_MATCH;
    const match = linkBytes(pick(isLong, 0, length - 2), token) | ((length - LONG_MATCH) << 16);
    store32(output, pick(length === 1, token, match));
    output += pick(isLong, 3, least(length, 2));
    flags |= pick(length === 1, bit, 0);
    tokens += TOKEN_SIZE;
  }
  store8(flagByte, flags);
  return output;
}
