import type { TableReader } from '@x/archive/open';
import { concat } from '@x/bitio';
import { FORMAT, NAME_LENGTH_SIZE, RECORD_SIZE } from './constants';

/** A name table's bytes, and where each name's length stands in them. A last element marks the end of the last name. */
export interface Names {
  readonly bytes: Uint8Array;
  readonly starts: Uint32Array;
}

/** Where the name that starts at `start` ends; past the end of `bytes` if even its length is missing. */
function endOfName(bytes: Uint8Array, start: number): number {
  const end = start + NAME_LENGTH_SIZE;
  return end > bytes.length ? end : end + (bytes[start] | (bytes[start + 1] << 8));
}

/** Finds the first `count` names, or as many as are whole in `bytes`. */
export function splitNames(bytes: Uint8Array, count: number): Names {
  const starts = new Uint32Array(Math.min(count, Math.floor(bytes.length / NAME_LENGTH_SIZE)) + 1);
  let found = 0;
  for (let end = endOfName(bytes, 0); found < count && end <= bytes.length; end = endOfName(bytes, end)) {
    starts[++found] = end;
  }
  return { bytes, starts: starts.subarray(0, found + 1) };
}

export function nameAt({ bytes, starts }: Names, position: number): Uint8Array {
  return bytes.subarray(starts[position] + NAME_LENGTH_SIZE, starts[position + 1]);
}

/**
 * Reads both tables of version 1 or 2, where nothing gives the size of the names. Each read takes only what the tables
 * must still hold, so no content is touched, and the records make it large enough that a few reads do.
 */
export async function readUnsizedTables(tables: TableReader, offset: number, count: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  let namesLeft = count;
  /** What has been read, from the start of the next name. */
  let rest: Uint8Array = new Uint8Array(0);
  for (;;) {
    const namesSize = namesLeft ? endOfName(rest, 0) + (namesLeft - 1) * NAME_LENGTH_SIZE : 0;
    const missing = namesSize + count * RECORD_SIZE - rest.length;
    if (missing <= 0) return concat(FORMAT, pieces);
    const piece = await tables.read(offset + size, missing, `the tables of ${count} entries`);
    pieces.push(piece);
    size += missing;
    rest = concat(FORMAT, [rest, piece]);
    const { starts } = splitNames(rest, namesLeft);
    namesLeft -= starts.length - 1;
    rest = rest.subarray(starts[starts.length - 1]);
  }
}
