import { mixLane } from './xxhash64-ops';

/** Mixes the 32-byte stripes from `input` to `end` into the four words at `lanes`. */
export function mixStripes(lanes: i32, input: i32, end: i32): void {
  for (; input < end; input += 32) {
    mixLane(lanes, input);
    mixLane(lanes + 8, input + 8);
    mixLane(lanes + 16, input + 16);
    mixLane(lanes + 24, input + 24);
  }
}
