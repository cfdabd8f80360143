// The operation of `whole-groups.ts`, which documents it, with a token in each 16-bit lane. It is three times as fast.
import { LENGTH_SHIFT, TOKEN_SIZE } from '@x/lz77/tokens';
import { GROUP_SIZE, LONG_MATCH } from './constants';

const ONE_IN_EACH_BYTE = ((0x01010101 as i64) << 32) | 0x01010101;

/** Stores four words, each at `output` plus its own byte of `offsets`. */
function scatter(output: i32, words: v128, offsets: i32): void {
  v128.store32_lane(output + (offsets & 255), words, 0);
  v128.store32_lane(output + ((offsets >> 8) & 255), words, 1);
  v128.store32_lane(output + ((offsets >> 16) & 255), words, 2);
  v128.store32_lane(output + (offsets >>> 24), words, 3);
}

/** The low 16 bits of each word of `a`, and then of `b`. */
function lowHalves(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 1, 4, 5, 8, 9, 12, 13, 16, 17, 20, 21, 24, 25, 28, 29);
}

export function writeWholeGroups(tokens: i32, tokensEnd: i32, output: i32): i32 {
  for (; tokens < tokensEnd; tokens += GROUP_SIZE * TOKEN_SIZE) {
    const first = v128.load(tokens);
    const second = v128.load(tokens + 16);
    const lengths = i16x8.narrow_i32x4_u(i32x4.shr_u(first, LENGTH_SHIFT), i32x4.shr_u(second, LENGTH_SHIFT));
    const payloads = v128.and(lowHalves(first, second), i16x8.splat(0x7fff));
    const isMatch = i16x8.gt_s(lengths, i16x8.splat(1));
    const extras = i16x8.sub(lengths, i16x8.splat(LONG_MATCH as i16));
    const isShort = i16x8.shr_s(extras, 15);
    const fields = v128.and(i16x8.shl(i16x8.sub(lengths, i16x8.splat(2)), 4), isShort);
    const links = v128.or(fields, v128.or(i16x8.shr_u(payloads, 8), i16x8.shl(payloads, 8)));
    const starts = v128.bitselect(links, payloads, isMatch);

    // The masks are -1 or 0, so this is 1 for a literal, 2 for a short match and 3 for a long one.
    const sizes = i16x8.add(i16x8.sub(i16x8.splat(2), isMatch), isShort);
    // One multiplication gives each byte the sum of those below it and itself, which is where its token ends.
    const ends = i64x2.extract_lane(i8x16.narrow_i16x8_u(sizes, sizes), 0) * ONE_IN_EACH_BYTE;
    const reversed = i8x16.shuffle(isMatch, isMatch, 14, 12, 10, 8, 6, 4, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    store<u8>(output++, ~i8x16.bitmask(reversed));
    const low = i8x16.shuffle(starts, extras, 0, 1, 16, 17, 2, 3, 18, 19, 4, 5, 20, 21, 6, 7, 22, 23);
    const high = i8x16.shuffle(starts, extras, 8, 9, 24, 25, 10, 11, 26, 27, 12, 13, 28, 29, 14, 15, 30, 31);
    scatter(output, low, (ends << 8) as i32);
    scatter(output, high, (ends >> 24) as i32);
    output += (ends >> 56) as i32;
  }
  return output;
}
