// Alignments, which Nintendo's archives need but do not record.
import { invalidArgument, type OptionSpec } from '@x/contract';
import type { Entry } from './types';

export const MAX_ALIGNMENT = 65536;

/** The spec of an `alignment` option, but for its help. Follow it with `checkAlignment`. */
export const ALIGNMENT = { type: 'integer', min: 1, max: MAX_ALIGNMENT } as const satisfies Partial<OptionSpec>;

export function checkAlignment(format: string, alignment: number | undefined): void {
  if (alignment && alignment & (alignment - 1)) throw invalidArgument(format, 'alignment', 'a power of two', alignment);
}

/** The largest power of two, up to `most`, that divides `offset`. */
export function alignmentOf(offset: number, most: number): number {
  const bits = offset | most;
  return bits & -bits;
}

/**
 * The alignment that contents from `start` on were written with. That is the `usual` one if it explains their offsets
 * and the gaps between them, since an offset can be a multiple of more by chance.
 */
export function alignmentShown(entries: readonly Entry[], start: number, usual: number): number {
  let common = MAX_ALIGNMENT;
  const gaps: number[] = [];
  let position = start;
  for (const { offset, end } of entries.filter(({ size }) => size).sort((a, b) => a.offset - b.offset)) {
    common = alignmentOf(offset, common);
    gaps.push(offset - position);
    position = Math.max(position, end);
  }
  let alignment = usual;
  // A wider gap was left for the sake of one file, and says nothing of the others.
  for (const gap of gaps) while (gap < common && alignment <= gap) alignment *= 2;
  return Math.min(alignment, common);
}
