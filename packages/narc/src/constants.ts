// A header and three blocks: the members' ranges, their names, and their contents. Integers are little-endian.
export const FORMAT = 'narc';
export const MAGIC = 'NARC';

export const HEADER_SIZE = 16;
/** A byte-order mark and a version. Files with either mark are little-endian. */
export const MARK_FIELD = 4;
export const USUAL_MARK = '\xfe\xff\x00\x01';
/** The size of the header and the number of blocks, as two u16. */
export const SHAPE_FIELD = 12;
export const SHAPE = '\x10\x00\x03\x00';

/** A block starts with its name and its size, which counts these bytes too. */
export const BLOCK_HEADER_SIZE = 8;
export const RANGES_BLOCK = 'BTAF';
export const NAMES_BLOCK = 'BTNF';
export const DATA_BLOCK = 'GMIF';
/** The ranges follow a u16 that counts them, and an unused one. */
export const COUNT_SIZE = 4;

export const USUAL_ALIGNMENT = 4;
export const USUAL_PAD_BYTE = 0xff;
/** The usual one is first. */
export const ALIGNMENTS = [4, 8, 16, 32, 64, 128, 256, 512, 1];

/** The id that a path such as `7` or `0007.NCGR` stands for in an archive without names. */
export function numberOf(path: string): number | undefined {
  const digits = /^(\d+)(?:\.[^/\\]*)?$/.exec(path)?.[1];
  return digits ? Number(digits) : undefined;
}
