// What the LZ4 frame formats demand, and the sizes that follow from the block format.

/** Each byte of a length stands for at most 255 bytes of output. */
export const MAX_EXPANSION = 255;

/** Holds all that a match can reach. */
export const WINDOW = 0x10000;

export const FRAME_MAGIC = 0x184d2204;
export const LEGACY_MAGIC = 0x184c2102;
/** The low four bits are the writer's to choose. */
export const SKIPPABLE_MAGIC = 0x184d2a50;

export const MAX_FRAME_BLOCK = 0x400000;
/** Set in the length of a frame's block that is not compressed. */
export const STORED = 0x80000000;
export const LEGACY_BLOCK = 0x800000;
/** `blockBound(LEGACY_BLOCK)`. */
export const LEGACY_BOUND = 8421520;

/** The most that `size` bytes can take as a block. */
export function blockBound(size: number): number {
  return size + Math.floor(size / 255) + 16;
}
