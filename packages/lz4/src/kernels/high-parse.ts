// The cheapest parse of a segment, found backward from its end.
//
// A price is the bytes needed << 8 | how near the open run of literals is to needing one more length byte. A run gets
// its first at 15 literals and another every 255, so the low part starts at 240 and carries at 255. Of two parses
// the one with the lower price is never the worse, whatever comes before them.
import { divide, least, load32, pick, store32 } from '@x/kernel';
import { LONG, MIN_MATCH } from './block-format';
import { CHOICES, FAVOR_SPEED, MATCHES, PRICES } from './high-layout';

const NO_LITERALS = 255 - LONG;
/** The token and the distance. */
const SEQUENCE_SIZE = 3;
/** A match of this length needs its first length byte. */
const LONG_MATCH = LONG + MIN_MATCH;

function sizeFrom(offset: i32): i32 {
  return load32(PRICES + (offset << 2)) >> 8;
}

/** Fills `CHOICES` for a segment of `size` bytes, in which no match may start after `lastStart`. */
export function parse(size: i32, lastStart: i32): void {
  // Each sequence costs the decoder time, so favouring speed prices it a byte higher.
  const sequenceSize = SEQUENCE_SIZE + load32(FAVOR_SPEED);
  let price = NO_LITERALS;
  let choice = size << 16;
  store32(PRICES + (size << 2), price);
  store32(CHOICES + (size << 2), choice);
  for (let at = size - 1; at >= 0; at--) {
    price += 257;
    price += pick((price & 255) === 255, 1, 0);
    let end = load32(MATCHES + (at << 2)) >> 16;
    if (end - at >= MIN_MATCH && at <= lastStart) {
      let rest = sizeFrom(end);
      // Less data never costs more, with two exceptions for which a match is cut short: to leave room for a last
      // match, and for a match of four that splits a run of literals.
      if (end > lastStart && lastStart - at >= MIN_MATCH && sizeFrom(lastStart) <= rest) {
        end = lastStart;
        rest = sizeFrom(end);
      }
      if (sizeFrom(end - 1) < rest && end - at > MIN_MATCH) rest = sizeFrom(--end);
      if (end - at >= LONG_MATCH) {
        const lengthBytes = divide(end - at - LONG_MATCH, 255);
        const cut = at + LONG_MATCH - 1 + lengthBytes * 255;
        end = pick(sizeFrom(cut) <= rest, cut, end);
        rest = least(sizeFrom(cut), rest + 1) + lengthBytes;
      }
      const matchPrice = ((rest + sequenceSize) << 8) | NO_LITERALS;
      choice = pick(matchPrice < price, (at << 16) | end, choice);
      price = least(matchPrice, price);
    }
    store32(PRICES + (at << 2), price);
    store32(CHOICES + (at << 2), choice);
  }
}
