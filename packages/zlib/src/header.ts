// zlib's two header bytes, after RFC 1950, section 2.2.
const DEFLATE = 8;
/** A window of 2 ** (7 + 8) bytes. */
const MAX_WINDOW_CODE = 7;
const NEEDS_DICTIONARY = 0x20;

export const HEADER_SIZE = 2;

/** Whether `head` is a header, or the start of one. */
export function canBeHeader(head: Uint8Array): boolean {
  if (!head.length) return true;
  if ((head[0] & 15) !== DEFLATE || head[0] >> 4 > MAX_WINDOW_CODE) return false;
  return head.length < HEADER_SIZE || (head[0] * 256 + head[1]) % 31 === 0;
}

export function needsDictionary(header: Uint8Array): boolean {
  return (header[1] & NEEDS_DICTIONARY) !== 0;
}

/** The size of the window that a header states, if that is less than the 32 KiB which the encoder states. */
export function smallWindowOf(header: Uint8Array): number | undefined {
  const code = header[0] >> 4;
  return code < MAX_WINDOW_CODE ? 2 ** (code + 8) : undefined;
}
