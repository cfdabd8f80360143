// A header, a table of nodes in depth-first order, their names, and the contents. Integers are big-endian.
export const FORMAT = 'u8';
export const MAGIC = 'U\xaa8-';

export const HEADER_SIZE = 32;
export const TABLE_OFFSET_FIELD = 4;
export const TABLE_SIZE_FIELD = 8;
export const RESERVED_FIELD = 16;

/** A node starts with its type in one byte, and the offset of its name in three. */
export const NODE_SIZE = 12;
/** A file's offset in the archive, or the index of a folder's parent. */
export const OFFSET_FIELD = 4;
/** A file's size, or the index of the first node that a folder does not hold. */
export const SIZE_FIELD = 8;

/** The console uses textures and models where they lie, and its graphics chip needs them on a multiple of this. */
export const CONSOLE_ALIGNMENT = 32;
