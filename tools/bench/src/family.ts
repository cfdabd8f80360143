// What a file in `families/` exports, as `family`.
import type { Sets } from './sets';

export interface Context {
  readonly sets: Sets;
  /** An empty folder, removed afterwards. */
  readonly folder: string;
  /** About how long to measure each job for. */
  readonly seconds: number;
}

export interface Table {
  /** A sentence on what was measured, such as the size of the set. */
  readonly caption: string;
  /** The first row holds the headings. */
  readonly rows: string[][];
}

/** One table of docs/benchmarks.md. */
export interface Family {
  measure(context: Context): Promise<Table>;
}
