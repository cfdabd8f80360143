// Finds the longest far copy, and the latest of equals, in time that depends on its length and not on the data.
// Hash chains would visit thousands of candidates a word on maps, which use few distinct tiles.
import { FAR_SOURCES, MAX_MATCH } from './constants';

export interface Match {
  length: number;
  /** The position of its first word. */
  source: number;
}

/** `items` in the order of their `keys`, which are below `keyCount`. Equals keep their order. */
function sortByKey(items: Int32Array, keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < items.length; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < keyCount; key++) starts[key] += starts[key - 1];
  const sorted = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[starts[keys[items[i]]]++] = items[i];
  return sorted;
}

/** Every position, in the order of the `MAX_MATCH` or more words that start there: a suffix array, by doubling. */
function sortSuffixes(words: Uint16Array): Int32Array {
  const count = words.length;
  let order: Int32Array = new Int32Array(count);
  // A rank is made of two halves: at first the bytes of a word, then the ranks of two adjacent spans.
  const major = new Int32Array(count);
  const minor = new Int32Array(count);
  for (let position = 0; position < count; position++) {
    order[position] = position;
    major[position] = words[position] >> 8;
    minor[position] = words[position] & 0xff;
  }
  let keyCount = 256;
  for (let span = 1; ; span *= 2) {
    order = sortByKey(sortByKey(order, minor, keyCount), major, keyCount);
    const ranks = new Int32Array(count + span);
    let rank = 0;
    for (let i = 0; i < count; i++) {
      if (i === 0 || major[order[i]] !== major[order[i - 1]] || minor[order[i]] !== minor[order[i - 1]]) rank++;
      ranks[order[i]] = rank;
    }
    if (span >= MAX_MATCH || rank === count) return order;
    major.set(ranks.subarray(0, count));
    minor.set(ranks.subarray(span));
    keyCount = rank + 1;
  }
}

export class FarIndex {
  private readonly order: Int32Array;
  /** The inverse of `order`. */
  private readonly slots: Int32Array;
  /** A binary tree over the slots. Each node holds the latest admitted position under it, or -1. */
  private readonly latest: Int32Array;
  /** Marks the hashes of the admitted triples of words, so that most literals need no search. */
  private readonly seen: Uint8Array;
  private admitted = 0;

  constructor(private readonly words: Uint16Array) {
    const order = sortSuffixes(words.subarray(0, FAR_SOURCES + MAX_MATCH));
    this.order = order.length > FAR_SOURCES ? order.filter((position) => position < FAR_SOURCES) : order;
    this.seen = new Uint8Array(4 << (32 - Math.clz32(this.order.length)));
    this.slots = new Int32Array(this.order.length);
    for (let slot = 0; slot < this.order.length; slot++) this.slots[this.order[slot]] = slot;
    this.latest = new Int32Array(2 * this.order.length).fill(-1);
  }

  /** Lets copies start at the positions before `end`. */
  admit(end: number): void {
    const { slots, latest } = this;
    for (; this.admitted < Math.min(end, slots.length); this.admitted++) {
      this.seen[this.hashAt(this.admitted)] = 1;
      for (let node = slots.length + slots[this.admitted]; node > 0; node >>= 1) latest[node] = this.admitted;
    }
  }

  /**
   * Replaces `best` with the longest admitted match for the words at `position`, if that is longer. May miss
   * one of under 3 words.
   */
  improve(position: number, best: Match): void {
    if (!this.seen[this.hashAt(position)]) return;
    const { words, order } = this;
    const limit = Math.min(MAX_MATCH, words.length - position);
    // The slots from `low` up to `high` are those whose first `length` words match.
    let low = 0;
    let high = order.length;
    let source = -1;
    for (let length = 0; length < limit; ) {
      const word = words[position + length];
      const before = high - low;
      low = this.firstFrom(word, length, low, high);
      high = this.firstFrom(word + 1, length, low, high);
      if (low === high) return;
      if (++length <= best.length) continue;
      if (source < 0 || high - low < before) source = this.latestIn(low, high);
      if (source < 0) return;
      best.length = length;
      best.source = source;
    }
  }

  private hashAt(position: number): number {
    const { words, seen } = this;
    const mixed = Math.imul(words[position] | (words[position + 1] << 16), 0x9e3779b1) + words[position + 2];
    return (Math.imul(mixed, 0x85ebca6b) >>> 12) & (seen.length - 1);
  }

  /** -1 past the end of the data, which sorts first. */
  private wordAt(slot: number, offset: number): number {
    const position = this.order[slot] + offset;
    return position < this.words.length ? this.words[position] : -1;
  }

  /** The first slot from `low` up to `high` whose word at `offset` is `word` or more. */
  private firstFrom(word: number, offset: number, low: number, high: number): number {
    if (low === high || this.wordAt(low, offset) >= word) return low;
    if (this.wordAt(high - 1, offset) < word) return high;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.wordAt(middle, offset) < word) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private latestIn(low: number, high: number): number {
    const { latest, order } = this;
    let found = -1;
    for (let left = low + order.length, right = high + order.length; left < right; left >>= 1, right >>= 1) {
      if (left & 1) found = Math.max(found, latest[left++]);
      if (right & 1) found = Math.max(found, latest[--right]);
    }
    return found;
  }
}
