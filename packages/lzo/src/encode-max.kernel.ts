import { cheapest, LONG_MATCH, setPrices } from '@x/lz77/sequences/cheapest';
import {
  FAR_LENGTH_MASK,
  MAX_DISTANCE,
  MIDDLE_DISTANCE,
  MIDDLE_LENGTH_MASK,
  MIN_RUN,
  NEAR_DISTANCE,
  NEAR_MAX_MATCH,
  PAIR_DISTANCE,
  RUN_LENGTH_MASK,
  TRIPLE_DISTANCE,
} from './constants';

export { writeRunHeader, writeSequences } from './write';

export function parse(start: i32, end: i32): i32 {
  for (let length = 1; length <= LONG_MATCH; length++) {
    const middling = length - 2 > MIDDLE_LENGTH_MASK ? 4 : 3;
    const far = length - 2 > FAR_LENGTH_MASK ? 4 : 3;
    const growsHeader = length === MIN_RUN || length === MIN_RUN + RUN_LENGTH_MASK;
    setPrices(length, length > NEAR_MAX_MATCH ? middling : 2, middling, far, growsHeader ? 2 : 1);
  }
  return cheapest(start, end, NEAR_DISTANCE, MIDDLE_DISTANCE, MAX_DISTANCE, PAIR_DISTANCE, TRIPLE_DISTANCE);
}
