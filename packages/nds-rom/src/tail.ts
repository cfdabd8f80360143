// What follows a ROM's data: a trailer such as a signature, the DSi area, and padding.
import { checkArchiveSize, copyAt, fillAt, type Piece } from '@x/archive/plan';
import type { Reader } from '@x/archive/source';
import { roundUp, viewOf } from '@x/bitio';
import {
  CAPACITY,
  DS_AREA_END,
  DSI_AREA_START,
  DSI_AREA_UNIT,
  DSI_USED_SIZE,
  FORMAT,
  hasDigests,
  isDsi,
  LEAST_CAPACITY,
  u16At,
  u32At,
} from './header';
import { trailerOf } from './padding';
import type { Ground } from './place';

/** The fields that point into the DSi area: its two programs, its hashed range, its end, and its encrypted ranges. */
const DSI_POINTERS = [0x1c0, 0x1d0, 0x1e8, DSI_USED_SIZE, 0x220, 0x228];

export interface TailRules extends Ground {
  readonly dsiStart: number;
  /** Where the new data ends. */
  readonly end: number;
  readonly isCompact: boolean;
}

/** Makes room for data up to `end` before the DSi area, and returns the area's new start. */
function moveDsiArea(header: Uint8Array, start: number, end: number): number {
  const view = viewOf(header);
  const shift = roundUp(Math.max(0, end - start), hasDigests(header) ? 0x100000 : 0x400);
  for (const field of DSI_POINTERS) {
    if (u32At(header, field) >= start) view.setUint32(field, u32At(header, field) + shift, true);
  }
  for (const field of hasDigests(header) ? [DS_AREA_END, DSI_AREA_START] : []) {
    view.setUint16(field, u16At(header, field) + shift / DSI_AREA_UNIT, true);
  }
  return start + shift;
}

const capacityOf = (header: Uint8Array): number => LEAST_CAPACITY * 2 ** header[CAPACITY];
const rest = (offset: number, source: Reader, start: number): Piece =>
  copyAt(offset, source, start, source.size - start);

/** The pieces from the end of the data on, and the size of the ROM. Updates the capacity and the DSi's fields in `header`. */
export async function tailOf(
  header: Uint8Array,
  { source, oldEnd, padByte, dsiStart, end, isCompact }: TailRules,
  signal: AbortSignal | undefined,
): Promise<{ pieces: Piece[]; size: number }> {
  const wasFull = source.size === capacityOf(header);
  const raiseCapacity = (size: number): void => {
    checkArchiveSize(FORMAT, size);
    while (capacityOf(header) < size) header[CAPACITY]++;
  };
  if (end === oldEnd && !isCompact) {
    raiseCapacity(source.size);
    return { pieces: [rest(end, source, end)], size: source.size };
  }

  const trailer = await trailerOf(source, { start: oldEnd, end: dsiStart, padByte }, signal);
  const pieces = [copyAt(end, source, oldEnd, trailer.size)];
  let size = end + trailer.size;
  const fillTo = (position: number): void => {
    if (position <= size) return;
    // The original's own fill is copied where it lies, which a file system can do without writing it.
    const isInOldFill = size >= oldEnd + trailer.size;
    const kept = isInOldFill ? Math.max(0, Math.min(position, dsiStart) - size) : 0;
    pieces.push(copyAt(size, source, size, kept), fillAt(size + kept, position - size - kept, trailer.fillByte));
    size = position;
  };
  if (dsiStart < source.size) {
    fillTo(moveDsiArea(header, dsiStart, size));
    pieces.push(rest(size, source, dsiStart));
    size += source.size - dsiStart;
  } else if (isDsi(header) && u32At(header, DSI_USED_SIZE) && u32At(header, DSI_USED_SIZE) < end) {
    viewOf(header).setUint32(DSI_USED_SIZE, end, true);
  }
  raiseCapacity(size);
  if (wasFull) fillTo(capacityOf(header));
  else if (!isCompact) fillTo(source.size);
  raiseCapacity(size);
  return { pieces, size };
}
