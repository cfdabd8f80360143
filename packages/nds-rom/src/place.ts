// Where each block goes, in the two layouts. arm9 never moves, and neither does anything before it.
import { fillAt, type Piece } from '@x/archive/plan';
import type { Reader } from '@x/archive/source';
import { roundUp } from '@x/bitio';
import { overlapping } from '@x/nitro/overlaps';
import { type Block, newSizeOf } from './blocks';
import { SECURE_AREA_END, SECURE_AREA_START } from './header';
import { isBlank } from './padding';

/** A cartridge is read in pages of this size. */
const PAGE_SIZE = 512;

export interface Ground {
  readonly source: Reader;
  readonly headerSize: number;
  /** Where the original's data ends. */
  readonly oldEnd: number;
  readonly padByte: number;
}

export interface Places {
  /** Deleted files have none. */
  readonly offsets: Map<Block, number>;
  /** Blocks whose bytes are in place without being written, since they share them with another. */
  readonly shared: Set<Block>;
  /** Padding over what has left its old place. */
  readonly wiped: Piece[];
  /** Gaps before this offset keep the original's bytes. */
  readonly keptEnd: number;
  readonly end: number;
}

const arm9Of = (blocks: readonly Block[]): Block | undefined => blocks.find(({ part }) => part === 'arm9.bin');

/** Places `blocks` one after another from `start`, and returns their end. Unchanged ones that shared a range still do. */
function append(
  blocks: readonly Block[],
  start: number,
  arm9: Block | undefined,
  { offsets, shared }: Pick<Places, 'offsets' | 'shared'>,
): number {
  const floor = arm9 && arm9.offset >= SECURE_AREA_START ? SECURE_AREA_END : 0;
  let end = start;
  let last: Block | undefined;
  for (const block of blocks) {
    if (!block.content && last?.offset === block.offset && last.size === block.size) {
      offsets.set(block, offsets.get(last) as number);
      shared.add(block);
      continue;
    }
    const offset = roundUp(Math.max(end, floor), PAGE_SIZE);
    offsets.set(block, offset);
    end = offset + newSizeOf(block);
    if (!block.content) last = block;
  }
  return end;
}

/** Closes every hole. */
export function placeCompactly(blocks: readonly Block[], { headerSize }: Ground): Places {
  const arm9 = arm9Of(blocks);
  const keptEnd = arm9?.offset ?? headerSize;
  const places = { offsets: new Map(arm9 ? [[arm9, keptEnd]] : []), shared: new Set<Block>() };
  const others = blocks.filter((block) => block !== arm9 && block.content !== null);
  return { ...places, wiped: [], keptEnd, end: append(others, keptEnd + (arm9 ? newSizeOf(arm9) : 0), arm9, places) };
}

/** Leaves each block where it was if it still fits there, and appends the others. */
export async function placeAsBefore(blocks: readonly Block[], { source, oldEnd, padByte }: Ground): Promise<Places> {
  const arm9 = arm9Of(blocks);
  const arm9End = arm9?.content ? arm9.offset + arm9.content.size : 0;
  const isInArm9 = ({ offset, size }: Block): boolean =>
    arm9 !== undefined && size > 0 && offset < arm9End && offset + size > arm9.offset;
  const overlaps = overlapping(blocks);
  const filled = blocks.filter(({ size }) => size);
  const nextOffsets = new Map(filled.map((block, index) => [block, filled[index + 1]?.offset ?? Infinity]));
  const fits = async (block: Block): Promise<boolean> => {
    const end = block.offset + newSizeOf(block);
    if (!block.size || overlaps.has(block) || end > (nextOffsets.get(block) as number)) return false;
    return isBlank(source, block.offset + block.size, Math.min(end, oldEnd));
  };

  const places = { offsets: new Map<Block, number>(), shared: new Set<Block>() };
  const wiped: Piece[] = [];
  const moving: Block[] = [];
  let end = oldEnd;
  for (const block of blocks) {
    const { offset, size, content } = block;
    const isDisplaced = block !== arm9 && (isInArm9(block) || (content && !(await fits(block))));
    const stays = content !== null && !isDisplaced;
    let coveredEnd = isInArm9(block) ? arm9End : offset;
    if (stays) {
      places.offsets.set(block, offset);
      coveredEnd = offset + newSizeOf(block);
      if (size) end = Math.max(end, coveredEnd);
      if (!content && overlaps.has(block)) places.shared.add(block);
    } else if (content !== null) moving.push(block);
    if (coveredEnd < offset + size && !overlaps.has(block)) {
      wiped.push(fillAt(coveredEnd, offset + size - coveredEnd, padByte));
    }
  }
  end = append(moving, end, arm9, places);
  return { ...places, wiped, keptEnd: oldEnd, end: end > oldEnd ? roundUp(end, 4) : end };
}
