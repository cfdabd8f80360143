// An archive with the paths of the original: its tables, with only offsets, sizes and flags changed.
import type { DraftFile } from '@x/archive/draft';
import { checkArchiveSize, type Plan } from '@x/archive/plan';
import { type Placement, placeAsBefore } from '@x/archive/rebuild';
import { readBytes } from '@x/archive/source';
import type { Origin } from '@x/archive/view';
import { type ByteOrder, ByteWriter, roundUp, viewOf } from '@x/bitio';
import { BLOCK_SIZE, DATA_SIZE_FIELD, FLAGS_FIELD, FORMAT, PART_SIZES_FIELD, SIZE_FIELD } from './constants';
import { PRELOADS, preloadOf } from './flags';
import { oldNodeOf } from './members';
import type { Layout, RarcNode } from './read';

const DVD_SIZE_FIELD = PART_SIZES_FIELD + 8;

/** The sizes of the three parts of the data, or `undefined` if their files are mixed, which no sizes can describe. */
function partSizesOf(flags: Map<DraftFile, number>, placement: Placement, dataStart: number): number[] | undefined {
  const sizes: number[] = [];
  let start = dataStart;
  for (const preload of PRELOADS) {
    let size = 0;
    for (const [file, bits] of flags) {
      if (!file.size || preloadOf(bits) !== preload) continue;
      const offset = placement.offsetOf(file) - start;
      if (offset < 0) return undefined;
      size = Math.max(size, roundUp(offset + file.size, BLOCK_SIZE));
    }
    sizes.push(size);
    start += size;
  }
  return sizes;
}

/** `undefined` if the tables have to be written anew after all. */
export async function patch(
  flags: Map<DraftFile, number>,
  original: Origin<Layout>,
  byteOrder: ByteOrder,
): Promise<Plan | undefined> {
  const { layout, source } = original;
  const { dataStart } = layout;
  const { placement } = placeAsBefore([...flags.keys()], original, {
    start: dataStart,
    mostKept: BLOCK_SIZE,
    needOf: ({ isChanged }) => (isChanged ? BLOCK_SIZE : 1),
  });
  const partSizes = partSizesOf(flags, placement, dataStart);
  if (!partSizes) return undefined;
  const [mramSize, aramSize, dvdSize] = partSizes;
  const dataSize = mramSize + aramSize + dvdSize;
  const size = Math.max(placement.end, dataStart + dataSize);
  checkArchiveSize(FORMAT, size);

  const tables = await readBytes(FORMAT, source, 0, dataStart);
  const head = new ByteWriter(byteOrder, tables);
  head.seek(SIZE_FIELD).u32(dataStart + dataSize);
  head.seek(DATA_SIZE_FIELD).u32(dataSize).u32(mramSize).u32(aramSize);
  if (viewOf(tables).getUint32(DVD_SIZE_FIELD)) head.u32(dvdSize);
  for (const [file, bits] of flags) {
    const at = (oldNodeOf(file, layout) as RarcNode).at + FLAGS_FIELD;
    const nameOffset = viewOf(tables).getUint32(at, byteOrder === 'little') & 0xffffff;
    head.seek(at).u32(bits * 2 ** 24 + nameOffset);
    head.u32(placement.offsetOf(file) - dataStart).u32(file.size);
  }
  return { size, head: head.finish(), pieces: placement.pieces };
}
