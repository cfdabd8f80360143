import { divide } from '@x/kernel';
import { cheapest, LONG_MATCH, setPrices } from '@x/lz77/sequences/cheapest';
import { MAX_COPY, MAX_COPY_1, MAX_DISTANCE_1, MAX_DISTANCE_2, MAX_SHORT_LITERAL, MIN_COPY_1 } from './constants';

export { writeRunHeader, writeSequences } from './write';

export function parse(start: i32, end: i32): i32 {
  for (let length = 1; length <= LONG_MATCH; length++) {
    const wholeCopies = divide(length - 1, MAX_COPY);
    const wide = (wholeCopies + 1) * 3;
    const endsShort = length >= MIN_COPY_1 && length - wholeCopies * MAX_COPY <= MAX_COPY_1;
    const growsHeader = length === 1 || length === MAX_SHORT_LITERAL + 1;
    setPrices(length, endsShort ? wide - 1 : wide, wide, wide, growsHeader ? 2 : 1);
  }
  // The chains keep the greatest distance to mean none.
  return cheapest(start, end, MAX_DISTANCE_1, MAX_DISTANCE_2, MAX_DISTANCE_2 - 1, 0, 0);
}
