/** A stream that a trial has found. */
export interface Measured {
  /** The bytes that it takes up, without padding. */
  size: number;
  plainSize: number;
  /** By how many bytes its last copy passes `plainSize`, in a format that allows that. */
  overrun?: number;
}

/**
 * Measures the stream at `offset`, without keeping its output. If there is none, it returns the work that it wasted,
 * counted in bytes read. It never throws for what the data holds.
 */
export type Trial = (offset: number) => Measured | number;

/** How a format's streams are found among other data, and what may be put in their place. */
export interface ScanRule {
  /** What a stream starts with, one byte a character. The format's `magics` when absent. */
  readonly starts?: readonly string[];
  /** Streams start at multiples of this. 1 when absent. */
  readonly step?: number;
  /** A stream of fewer plain bytes than this is too often chance. 1 when absent. */
  readonly minSize?: number;
  /** The most plain bytes that a game can read from one stream. */
  readonly maxSize?: number;
  /** A game may write the plain data this many bytes at a time. */
  readonly unit?: number;
  /** Makes the trial for `data`, which holds until a user's code runs. Formats with one `open` share one trial. */
  open(data: Uint8Array, maxOutputSize: number): Trial;
}
