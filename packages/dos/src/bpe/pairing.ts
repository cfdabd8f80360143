// Replaces the commonest pair of a block with an unused byte value, again and again. Each replacement touches only
// the places where the pair stands, so a block takes time in proportion to its size, not to the number of pairs.
import { CHUNK_SIZE, MAX_DEPTH, SYMBOLS } from './constants';

export interface Block {
  /** For each symbol that is a pair, `left << 8 | right`; for the others, -1. */
  readonly pairs: Int32Array;
  readonly symbols: Uint8Array;
  /** Whether a pair worth replacing was left because no byte value was free. */
  readonly isCrowded: boolean;
}

/** An entry of the table costs up to 3 bytes. */
const MIN_COUNT = 4;
const NONE = -1;
/** Each position is noted once, and each replacement, which removes a position, notes two more. */
const MAX_NOTES = 3 * CHUNK_SIZE;

/** Holds the work space, so that one instance serves every block of a file. */
export class Pairing {
  /** The block as a linked list. A position that was merged into the one before it holds `NONE`. */
  private readonly symbols = new Int16Array(CHUNK_SIZE + 1);
  private readonly next = new Int16Array(CHUNK_SIZE + 1);
  private readonly previous = new Int16Array(CHUNK_SIZE + 1);
  /** For each pair: how often it stands, and its latest note. */
  private readonly counts = new Int16Array(SYMBOLS * SYMBOLS);
  private readonly latestNote = new Int16Array(SYMBOLS * SYMBOLS);
  /** A note says that a pair once stood at a position. Notes count from 1, and those of one pair are chained. */
  private readonly notePair = new Uint16Array(MAX_NOTES + 1);
  private readonly notePosition = new Int16Array(MAX_NOTES + 1);
  private readonly noteBefore = new Int16Array(MAX_NOTES + 1);
  private notes = 0;
  /** Every pair whose count has reached `MIN_COUNT` and was not yet seen to fall below it. */
  private candidates: number[] = [];

  /** `plain` holds from 1 to `CHUNK_SIZE` bytes. */
  pair(plain: Uint8Array): Block {
    const { symbols, next, previous } = this;
    const isUsed = new Uint8Array(SYMBOLS);
    for (let position = 0; position < plain.length; position++) {
      symbols[position] = plain[position];
      next[position] = position + 1;
      previous[position] = position - 1;
      isUsed[plain[position]] = 1;
      if (position) this.note(position - 1, (plain[position - 1] << 8) | plain[position]);
    }
    symbols[plain.length] = NONE;

    const pairs = new Int32Array(SYMBOLS).fill(NONE);
    const depths = new Uint8Array(SYMBOLS);
    let symbol = isUsed.lastIndexOf(0);
    let pair = this.commonest();
    for (; pair !== NONE && symbol >= 0; pair = this.commonest()) {
      const depth = 1 + Math.max(depths[pair >> 8], depths[pair & 0xff]);
      if (depth <= MAX_DEPTH) {
        this.replace(pair, symbol);
        pairs[symbol] = pair;
        depths[symbol] = depth;
        isUsed[symbol] = 1;
        symbol = isUsed.lastIndexOf(0, symbol);
      }
      this.counts[pair] = 0;
    }

    const remaining = new Uint8Array(plain.length);
    let count = 0;
    for (let position = 0; position < plain.length; position = next[position]) remaining[count++] = symbols[position];
    this.forget();
    return { pairs, symbols: remaining.subarray(0, count), isCrowded: pair !== NONE };
  }

  private note(position: number, pair: number): void {
    const note = ++this.notes;
    this.notePair[note] = pair;
    this.notePosition[note] = position;
    this.noteBefore[note] = this.latestNote[pair];
    this.latestNote[pair] = note;
    if (++this.counts[pair] === MIN_COUNT) this.candidates.push(pair);
  }

  private commonest(): number {
    const { candidates, counts } = this;
    let best = NONE;
    let bestCount = 0;
    let kept = 0;
    for (const pair of candidates) {
      const count = counts[pair];
      if (count < MIN_COUNT) continue;
      candidates[kept++] = pair;
      if (count > bestCount) {
        best = pair;
        bestCount = count;
      }
    }
    candidates.length = kept;
    return best;
  }

  private replace(pair: number, symbol: number): void {
    const { symbols, next, previous, counts } = this;
    const left = pair >> 8;
    const right = pair & 0xff;
    for (let note = this.latestNote[pair]; note; note = this.noteBefore[note]) {
      const position = this.notePosition[note];
      const second = next[position];
      if (symbols[position] !== left || symbols[second] !== right) continue;
      const before = previous[position];
      const after = next[second];
      symbols[position] = symbol;
      symbols[second] = NONE;
      next[position] = after;
      previous[after] = position;
      if (before !== NONE) {
        counts[(symbols[before] << 8) | left]--;
        this.note(before, (symbols[before] << 8) | symbol);
      }
      if (symbols[after] !== NONE) {
        counts[(right << 8) | symbols[after]]--;
        this.note(position, (symbol << 8) | symbols[after]);
      }
    }
  }

  private forget(): void {
    for (; this.notes > 0; this.notes--) {
      this.counts[this.notePair[this.notes]] = 0;
      this.latestNote[this.notePair[this.notes]] = 0;
    }
    this.candidates = [];
  }
}
