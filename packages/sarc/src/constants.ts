// A header, a table of entries in the order of their hashes (SFAT), the names (SFNT), and the contents.
export const FORMAT = 'sarc';
export const MAGIC = 'SARC';

export const SARC_HEADER_SIZE = 20;
export const SFAT_HEADER_SIZE = 12;
export const SFNT_HEADER_SIZE = 8;
export const BYTE_ORDER_FIELD = 6;
export const SIZE_FIELD = 8;
export const VERSION_FIELD = 16;
export const BYTE_ORDER_MARK = 0xfeff;
export const VERSION = 0x0100;

export const TABLE_START = SARC_HEADER_SIZE + SFAT_HEADER_SIZE;
/** A hash, a word for the name, and the start and the end of the content. */
export const ENTRY_SIZE = 16;
export const START_FIELD = 8;
/** Names start on multiples of this, and their offsets are stored divided by it. */
export const NAME_UNIT = 4;

export const DEFAULT_MULTIPLIER = 101;
export const DEFAULT_ALIGNMENT = 4;
/** The most that Nintendo's kinds of file need. A file's offset is taken as a sign of its needs up to this. */
export const MOST_KEPT_ALIGNMENT = 8192;
/** Games refuse an archive with more. */
export const MAX_ENTRIES = 0x3fff;
/** Entries with one hash are numbered in 8 bits, from 1. */
export const MAX_COLLISIONS = 255;
