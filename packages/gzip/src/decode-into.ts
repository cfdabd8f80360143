// Decodes gzip that lies inside other data. Node's decoder would take the bytes after a member for the start of another
// and fail without saying where, so the header and the trailer (RFC 1952, section 2.3) are read here.
import { type ByteReader, hasText, toBytes } from '@x/bitio';
import { decodeInto } from '@x/coder/buffers';
import { type Room, runDecoder } from '@x/coder/decoder';
import { hinted } from '@x/coder/hints';
import { type BytesLike, type IntoResult, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { bulkCrc32 } from '@x/crypto/crc32-bulk';
import type { StartInflate } from '@x/deflate/engine';
import { UNKNOWN_METHOD, WRONG_CHECKSUM, WRONG_HEADER_CRC, WRONG_SIZE, zlibFault } from '@x/deflate/faults';
import type { Steps } from '@x/streams/steps';
import { checkMagic } from './decode';
import { DEFLATE, FORMAT, HAS_COMMENT, HAS_EXTRA, HAS_HEADER_CRC, HAS_NAME, MAGIC, MAX_FLAGS } from './options';

/** The time, a hint of the level, and the system. */
const UNUSED_FIELDS_SIZE = 4 + 1 + 1;

export function passHeader(input: ByteReader): void {
  input.expected = "the rest of a member's header";
  const start = input.skip(MAGIC.length);
  if (input.u8() !== DEFLATE) throw zlibFault(FORMAT, UNKNOWN_METHOD);
  const flags = input.u8();
  if (flags > MAX_FLAGS) throw zlibFault(FORMAT, 'unknown header flags set');
  input.skip(UNUSED_FIELDS_SIZE);
  if (flags & HAS_EXTRA) input.skip(input.u16());
  for (const text of [HAS_NAME, HAS_COMMENT]) {
    if (flags & text) while (input.u8() !== 0);
  }
  const header = input.bytes.subarray(start, input.at);
  if (flags & HAS_HEADER_CRC && input.u16() !== (bulkCrc32(FORMAT, header) & 0xffff))
    throw zlibFault(FORMAT, WRONG_HEADER_CRC);
}

function checkTrailer(input: ByteReader, plain: Uint8Array): void {
  if (input.u32("a member's CRC-32") !== bulkCrc32(FORMAT, plain)) throw zlibFault(FORMAT, WRONG_CHECKSUM);
  if (input.u32("a member's size") !== plain.length % 2 ** 32) throw zlibFault(FORMAT, WRONG_SIZE);
}

/** Whoever runs these steps copies what they yield to `output`, where the checksums read it. */
function* decodeMembers(
  start: StartInflate,
  maxOutputSize: number,
  output: Uint8Array,
  input: ByteReader,
  room: Room,
): Steps {
  checkMagic(input);
  let written = 0;
  do {
    const memberStart = written;
    passHeader(input);
    for (const step of runDecoder(start(FORMAT, { wrapper: 'deflate', maxOutputSize }), input, room)) {
      if (typeof step !== 'number') written += step.length;
      yield step;
    }
    checkTrailer(input, output.subarray(memberStart, written));
  } while (hasText(input.bytes, MAGIC, input.at) && input.bytes[input.at + MAGIC.length] === DEFLATE);
}

export function decompressIntoWith(
  start: StartInflate,
  data: BytesLike,
  target: BytesLike,
  options?: LimitOptions,
): IntoResult {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const bytes = toBytes(FORMAT, data);
  const output = toBytes(FORMAT, target, 'output');

  return decodeInto(
    FORMAT,
    bytes,
    (input, room) => hinted(input, decodeMembers(start, maxOutputSize, output, input, room)),
    maxOutputSize,
    output,
  );
}
