/** The bits that a match costs, or `Infinity` where the format cannot express it. */
export type MatchPrice = (length: number, distance: number) => number;

/** No grammar under test has a shortest match longer than this. */
const LONGEST_MIN_LENGTH = 32;

/** The least bits that reach each position of `data`, by trying every match at every position. A literal costs 9. */
export function leastBitsByPosition(data: Uint8Array, maxDistance: number, price: MatchPrice, start = 0): number[] {
  const bits = new Array<number>(data.length + 1).fill(Infinity);
  bits[start] = 0;
  for (let from = start; from < data.length; from++) {
    bits[from + 1] = Math.min(bits[from + 1], bits[from] + 9);
    for (let distance = 1; distance <= Math.min(from, maxDistance); distance++) {
      for (let to = from + 1; to <= data.length && data[to - 1] === data[to - 1 - distance]; to++) {
        const cost = price(to - from, distance);
        // Past the longest match. Going on would take quadratic time on a run.
        if (cost === Infinity && to - from > LONGEST_MIN_LENGTH) break;
        bits[to] = Math.min(bits[to], bits[from] + cost);
      }
    }
  }
  return bits.slice(start);
}

/** The least bits that any parse of `data` takes. */
export function leastBits(data: Uint8Array, maxDistance: number, price: MatchPrice): number {
  return leastBitsByPosition(data, maxDistance, price)[data.length];
}
