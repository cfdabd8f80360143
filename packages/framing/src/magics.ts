// The magic numbers of the containers around LZ4, Snappy and LZO, one byte a character. They are kept together so that
// each of the three packages can name the others' files.
import { hasText } from '@x/bitio';

export const LZ4_FRAME_MAGIC = '\x04\x22\x4d\x18';
export const LZ4_LEGACY_MAGIC = '\x02\x21\x4c\x18';
export const MOZLZ4_MAGIC = 'mozLz40\0';
export const LZ4_JAVA_MAGIC = 'LZ4Block';
// Apple's LZ4 has no header, but each block starts with one of these tags.
export const APPLE_COMPRESSED = 'bv41';
export const APPLE_STORED = 'bv4-';
export const APPLE_END = 'bv4$';
export const SNAPPY_FRAMED_MAGIC = '\xff\x06\0\0sNaPpY';
export const XERIAL_MAGIC = '\x82SNAPPY\0';
export const LZOP_MAGIC = '\x89LZO\0\r\n\x1a\n';
/** The length of the longest, framed Snappy's. */
export const LONGEST_MAGIC = 10;

const MAGICS = [
  ['lz4', LZ4_FRAME_MAGIC],
  ['lz4-legacy', LZ4_LEGACY_MAGIC],
  ['mozlz4', MOZLZ4_MAGIC],
  ['lz4-java', LZ4_JAVA_MAGIC],
  ['lz4-apple', APPLE_COMPRESSED],
  ['lz4-apple', APPLE_STORED],
  ['lz4-apple', APPLE_END],
  ['snappy-framed', SNAPPY_FRAMED_MAGIC],
  ['snappy-xerial', XERIAL_MAGIC],
  ['lzop', LZOP_MAGIC],
];

/** The id of the container whose magic number is at `offset`. */
export function formatByMagic(bytes: Uint8Array, offset = 0): string | undefined {
  return MAGICS.find(([, magic]) => hasText(bytes, magic, offset))?.[0];
}

/** The `detect` of a container that always starts with `magic`. */
export function magicDetector(magic: string): (head: Uint8Array) => 'certain' | undefined {
  return (head) => (hasText(head, magic) ? 'certain' : undefined);
}
