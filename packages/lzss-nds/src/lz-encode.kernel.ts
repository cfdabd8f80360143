// The engine, and token writers that take whole groups of tokens, but for the last, and return their output's end.
import { least, load32, pick, store8, store32 } from '@x/kernel';
import { lengthOf, payloadOf, TOKEN_SIZE } from '@x/lz77/tokens';
import { BLZ_MIN_DISTANCE } from '@x/nitro/blz-constants';
import { BLZ, GROUP_SIZE, LZ11, LZ11_HUGE_MATCH, LZ11_LONG_MATCH, MIN_MATCH } from './constants';

export * from '@x/lz77/engine';

/** The last two bytes of a match, in the order that a little-endian store needs. */
function lastTwoBytes(lengthField: i32, distanceField: i32): i32 {
  return ((lengthField & 15) << 4) | (distanceField >> 8) | ((distanceField & 255) << 8);
}

/** Writes an LZ11 match of 3 or 4 bytes, and returns its end. */
function writeLongMatch(output: i32, length: i32, distanceField: i32): i32 {
  const isHuge = length >= LZ11_HUGE_MATCH;
  const field = length - pick(isHuge, LZ11_HUGE_MATCH, LZ11_LONG_MATCH);
  if (isHuge) store8(output++, 0x10 | (field >> 12));
  store32(output, ((field >> 4) & 255) | (lastTwoBytes(field, distanceField) << 8));
  return output + 3;
}

/** Writes the groups of LZ10, LZ11 or a reversed BLZ stream, as `mode` says. */
export function writeGroups(tokens: i32, tokensEnd: i32, output: i32, mode: i32): i32 {
  const lengthBias = pick(mode === LZ11, 1, MIN_MATCH);
  const distanceBias = pick(mode === BLZ, BLZ_MIN_DISTANCE - 1, 0);
  while (tokens < tokensEnd) {
    const flagByte = output++;
    const groupEnd = least(tokens + GROUP_SIZE * TOKEN_SIZE, tokensEnd);
    let flags = 0;
    // Literal or short match is too hard to predict, so no branch depends on it.
    for (let bit = 0x80; tokens < groupEnd; bit >>= 1) {
      const token = load32(tokens);
      const length = lengthOf(token);
      if (length - lengthBias > 15) {
        output = writeLongMatch(output, length, payloadOf(token));
      } else {
        store32(output, pick(length === 1, token, lastTwoBytes(length - lengthBias, payloadOf(token) - distanceBias)));
        output += least(length, 2);
      }
      flags |= pick(length === 1, 0, bit);
      tokens += TOKEN_SIZE;
    }
    store8(flagByte, flags);
  }
  return output;
}
