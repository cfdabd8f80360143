// Where the contents of a U8, RARC or SARC archive go: one after another, or as they lay in the original.
import { roundUp } from '@x/bitio';
import { alignmentOf } from './alignment';
import type { DraftFile } from './draft';
import { copyAt, fileAt, type Piece } from './plan';
import type { Entry } from './types';
import type { Origin } from './view';

/** The contents of an archive, placed one at a time. Unchanged files that shared their bytes still do. */
export class Placement {
  readonly pieces: Piece[] = [];
  readonly #offsets = new Map<DraftFile, number>();
  /** The new offset of each range of the original that has been placed. */
  readonly #ranges = new Map<string, number>();

  constructor(
    /** The end of all that is placed so far. */
    public end: number,
  ) {}

  offsetOf(file: DraftFile): number {
    return this.#offsets.get(file) as number;
  }

  /** Puts a file on the next multiple of `alignment`, or on bytes that it can share. */
  add(file: DraftFile, alignment: number): void {
    const range = !file.isChanged && file.size ? `${file.original?.entry.offset}+${file.size}` : undefined;
    const shared = range ? this.#ranges.get(range) : undefined;
    if (shared !== undefined && shared % alignment === 0) {
      this.#offsets.set(file, shared);
      return;
    }
    const offset = roundUp(this.end, alignment);
    if (range) this.#ranges.set(range, offset);
    this.#offsets.set(file, offset);
    this.pieces.push(fileAt(offset, file));
    this.end = offset + file.size;
  }

  /** Starts a part of the archive, on a multiple of `alignment`, whose files share no bytes with earlier ones. */
  startPart(alignment: number): number {
    this.#ranges.clear();
    this.end = roundUp(this.end, alignment);
    return this.end;
  }

  /** Appends a range of the original. */
  copy({ source }: Origin, start: number, size: number): void {
    if (size) this.pieces.push(copyAt(this.end, source, start, size));
    this.end += size;
  }
}

export interface KeepRules {
  /** The end of the tables, which stay where they are. */
  readonly start: number;
  /** A file keeps the alignment of its old offset, up to this. */
  readonly mostKept: number;
  /** The alignment that a file needs besides, such as for its new content. */
  needOf(file: DraftFile): number;
}

/**
 * Places `files`, which have the paths of the original, so that as little as possible changes: they keep their order,
 * their alignment and the bytes between them. `tailSize` bytes that followed the last file end the placement; there are
 * none if that file has changed size.
 */
export function placeAsBefore(
  files: readonly DraftFile[],
  origin: Origin,
  { start, mostKept, needOf }: KeepRules,
): { placement: Placement; tailSize: number } {
  const placement = new Placement(start);
  const old = files.map((file) => ({ file, entry: file.original?.entry as Entry }));
  old.sort((a, b) => a.entry.offset - b.entry.offset || a.entry.size - b.entry.size);
  let oldEnd = start;
  let followsResized = false;
  for (const { file, entry } of old) {
    // An empty file inside the tables or inside another file has an offset that means nothing.
    const isStray = !entry.size && entry.offset < oldEnd;
    const alignment = Math.max(isStray ? 1 : alignmentOf(entry.offset, mostKept), needOf(file));
    const gap = entry.offset - oldEnd;
    // The gap after the tables always stays, since a header may say where it ends.
    const isFirst = placement.end === start && oldEnd === start;
    const keepsGap = isFirst || (!followsResized && (placement.end + gap) % alignment === 0);
    if (gap > 0 && keepsGap) placement.copy(origin, oldEnd, gap);
    placement.add(file, alignment);
    followsResized = file.size !== entry.size || (gap < 0 && followsResized);
    oldEnd = Math.max(oldEnd, entry.end);
  }
  const tailSize = followsResized ? 0 : origin.source.size - oldEnd;
  placement.copy(origin, oldEnd, tailSize);
  return { placement, tailSize };
}
