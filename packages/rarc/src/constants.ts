// Two headers, a table of folders, a table of entries, the names, and the contents.
export const FORMAT = 'rarc';
export const BIG_MAGIC = 'RARC';
export const LITTLE_MAGIC = 'CRAR';

/** The size of each of the two headers. */
export const HEADER_SIZE = 32;
export const SIZE_FIELD = 4;
/** The offset of the second header. Every other offset in the headers counts from there. */
export const BASE_FIELD = 8;
export const DATA_OFFSET_FIELD = 12;
export const DATA_SIZE_FIELD = 16;
/** The sizes of the three parts of the data, in the order of `PRELOADS`. */
export const PART_SIZES_FIELD = 20;

export const FOLDER_SIZE = 16;
export const ENTRY_SIZE = 20;
/** An entry's flags are the top 8 bits of this word, and the offset of its name is the rest. */
export const FLAGS_FIELD = 4;
/** A file's offset in the data, or a folder's index. */
export const OFFSET_FIELD = 8;

/** Tables and contents are padded to a multiple of this. */
export const BLOCK_SIZE = 32;
/** The id of every folder's entry. No file is given it. */
export const NO_ID = 0xffff;
/** Ids and a folder's count are 16 bits wide. */
export const MAX_ENTRIES = 0xffff;
