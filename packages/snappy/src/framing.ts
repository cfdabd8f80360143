// What the Snappy framing format demands.
import { crc32c } from '@x/crypto/crc32c';

export const FRAMED = 'snappy-framed';

// A chunk is a type, a 24-bit size and a body.
export const CHUNK_HEADER_SIZE = 4;
export const COMPRESSED = 0;
export const STORED = 1;
/** Types from here up, but for the identifier, are skipped unread. */
export const FIRST_SKIPPABLE = 0x80;
export const IDENTIFIER = 0xff;

export const CHECKSUM_SIZE = 4;
export const MAX_CHUNK = 65536;

/** The checksum that a chunk stores for its plain bytes: a CRC-32C, masked. */
export function checksumOf(plain: Uint8Array): number {
  const crc = crc32c(FRAMED, plain);
  return (((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0;
}
