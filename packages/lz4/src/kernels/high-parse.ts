// The cheapest parse of a segment, found backward from its end.
//
// A price is the bytes needed, with 16 bits of fraction. A run of literals needs a length byte at 15 and another every
// 255, so each literal adds 1/255 to a fraction that starts 15 short of a carry. Of two parses the one with the lower
// price is never the worse, whatever comes before them.
import { divide, least, load16, load32, pick, store32 } from '@x/kernel';
import { LONG, MIN_MATCH } from './block-format';
import { CHOICES, FAVOR_SPEED, MATCHES, PRICES } from './high-layout';

const BYTE = 0x10000;
const LENGTH_SHARE = 257;
/** The shares fall 1 short of a byte every 255 literals, which the 128 makes up for over a whole segment. */
const NO_LITERALS = BYTE - LONG * LENGTH_SHARE + 128;
/** The token and the distance. */
const SEQUENCE_SIZE = 3;
/** A match of this length needs its first length byte. */
const LONG_MATCH = LONG + MIN_MATCH;
/** More than a segment can cost. */
const RULED_OUT = 0x70000000;

/** The price from `offset` on, in whole bytes. */
function priceFrom(offset: i32): i32 {
  return load32(PRICES + (offset << 2)) & -BYTE;
}

/**
 * Less data never costs more, with two exceptions for which a match is cut short: to leave room for a last match,
 * and for a match of four that splits a run of literals.
 */
function cheapestEnd(at: i32, end: i32, lastStart: i32): i32 {
  if (end > lastStart && lastStart - at >= MIN_MATCH && priceFrom(lastStart) <= priceFrom(end)) end = lastStart;
  return end - pick(priceFrom(end - 1) < priceFrom(end), (at + MIN_MATCH - end) >>> 31, 0);
}

function parse(size: i32, lastStart: i32, isExact: boolean): void {
  // Each sequence costs the decoder time, so favouring speed prices it a byte higher.
  const sequencePrice = (SEQUENCE_SIZE + load32(FAVOR_SPEED)) * BYTE + NO_LITERALS;
  let price = NO_LITERALS;
  let choice = size << 16;
  store32(PRICES, RULED_OUT);
  store32(PRICES + (size << 2), price);
  store32(CHOICES + (size << 2), choice);
  for (let at = size - 1; at >= 0; at--) {
    // A branch on whether there is a match would often be missed. One that is none ends at 0, which is ruled out.
    let end = load16(MATCHES + (at << 2) + 2);
    end = pick(end - at >= MIN_MATCH, end, 0);
    if (isExact) end = at > lastStart ? 0 : cheapestEnd(at, end, lastStart);
    let rest = priceFrom(end);
    if (end - at >= LONG_MATCH) {
      // The longest cut that has one length byte less.
      const lengthBytes = divide(end - at - LONG_MATCH, 255);
      let cut = at + LONG_MATCH - 1 + lengthBytes * 255;
      if (isExact) cut = cheapestEnd(at, cut, lastStart);
      end = pick(priceFrom(cut) <= rest, cut, end);
      rest = least(priceFrom(cut), rest + BYTE) + lengthBytes * BYTE;
    }
    price += BYTE + LENGTH_SHARE;
    choice = pick(rest + sequencePrice < price, (at << 16) | end, choice);
    price = least(rest + sequencePrice, price);
    store32(PRICES + (at << 2), price);
    store32(CHOICES + (at << 2), choice);
  }
}

/** Fills `CHOICES` for a segment of `size` bytes, in which no match may start after `lastStart`. @noinline */
export function parseExactly(size: i32, lastStart: i32): void {
  parse(size, lastStart, true);
}

/** The same away from the end of a block, without the cuts that save a byte in tens of thousands. @noinline */
export function parseQuickly(size: i32): void {
  parse(size, size, false);
}
