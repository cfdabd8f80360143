import { probe } from '@x/lz77/sequences/probe';
import { MAX_DISTANCE_2 } from './constants';

export { writeRunHeader, writeSequences } from './write';

export function parse(start: i32, end: i32, hashed: i32): i32 {
  return probe(start, end, hashed, MAX_DISTANCE_2);
}
