export const FORMAT = 'meg';

export type Version = 1 | 2 | 3;

/** The first word of versions 2 and 3. Version 1 has no signature. */
export const PLAIN_MARKER = 0xffffffff;
export const ENCRYPTED_MARKER = 0x8fffffff;
/** The second word: the float 0.99. */
export const ID = 0x3f7d70a4;

export const HEADER_SIZES = { 1: 8, 2: 20, 3: 24 } as const;

/** A name is its 16-bit length and its bytes. */
export const NAME_LENGTH_SIZE = 2;

/** Version 3 starts a record with 16 bits of flags, and takes them from the name's position. */
export const FLAGS_SIZE = 2;
export const ENCRYPTED_FLAG = 1;
export const MAX_V3_ENTRIES = 0xffff;

// A record's fields, counted from after its flags.
export const CRC_FIELD = 0;
export const INDEX_FIELD = 4;
export const SIZE_FIELD = 8;
export const START_FIELD = 12;
export const NAME_FIELD = 16;

export const BLOCK_SIZE = 16;
export const RECORD_SIZE = 20;
export const ENCRYPTED_RECORD_SIZE = FLAGS_SIZE + 2 * BLOCK_SIZE;
