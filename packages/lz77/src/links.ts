// The inner loop of the hash chains. `links.wasm.ts` has it with eight positions at once.
import { linkOne } from './link-one';

/** `linkOne` for each position from `position` to `end`, which is a multiple of 8 further. */
export function linkEights(position: i32, end: i32, multiplier: i32, mask: i32): void {
  for (; position < end; position += 4) {
    linkOne(position, multiplier, mask);
    linkOne(position + 1, multiplier, mask);
    linkOne(position + 2, multiplier, mask);
    linkOne(position + 3, multiplier, mask);
  }
}
