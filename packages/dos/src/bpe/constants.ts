// What Stargunner's container of Philip Gage's byte-pair encoding demands.

export const FORMAT = 'cmp-bpe-stargunner';
export const MAGIC = 'PGBP';
export const HEADER_SIZE = 8;
/** Plain bytes in a chunk. */
export const CHUNK_SIZE = 4096;
/** The game's buffer for an encoded chunk. */
export const MAX_ENCODED_CHUNK = 4352;
export const SYMBOLS = 256;
/** The most right halves that may wait while a pair is expanded. */
export const MAX_DEPTH = 30;
/** A group of the table that opens with this byte or more skips symbols; one below it has that many entries, plus 1. */
export const SKIP = 128;
/** The densest chunk has a size, a table of 3 bytes or more, a count and one symbol. */
export const MAX_EXPANSION = CHUNK_SIZE >> 3;
