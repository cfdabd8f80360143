// The header of lzop's `.lzo` files. All numbers are big-endian.
import { type ByteReader, ByteWriter, concat, textBytes } from '@x/bitio';
import { type Bytes, CodecError } from '@x/contract';
import { adler32 } from '@x/crypto/adler32';
import { bulkCrc32 } from '@x/crypto/crc32-bulk';
import { LZOP_MAGIC } from '@x/framing/magics';
import { readMagic, verifyChecksum } from '@x/framing/reading';

export const LZOP = 'lzop';

// The flags. The first four say which checksums a block has, of its plain and of its packed bytes.
export const PLAIN_ADLER = 0x1;
export const PACKED_ADLER = 0x2;
export const PLAIN_CRC = 0x100;
export const PACKED_CRC = 0x200;
const EXTRA_FIELD = 0x40;
const FILTER = 0x800;
const HEADER_CRC = 0x1000;
const MADE_ON_UNIX = 0x03000000;

/** From this version on, a header also has the version needed to read it, the level, and the upper half of the time. */
const LONG_HEADER_VERSION = 0x0940;
/** lzop's default, its `-1`, and its `-7` to `-9`. All three are LZO1X. */
const METHODS = [1, 2, 3];

// What we write: the values of lzop 1.04 with liblzo2 2.10 at its default level, for a file that all may read.
const VERSION = 0x1040;
const LIBRARY_VERSION = 0x20a0;
const LEVEL = 5;
const FILE_MODE = 0o100644;

export interface LzopHeader {
  readonly flags: number;
  readonly hasName: boolean;
}

/** Reads the magic number and the header, between waits for input as in `Steps`. */
export function* readLzopHeader(input: ByteReader): Generator<number, LzopHeader, void> {
  const { offset } = input;
  yield LZOP_MAGIC.length;
  readMagic(input, LZOP_MAGIC);

  // A wait spoils views of the input, so what the checksum covers is copied.
  const covered: number[] = [];
  function* field(size: number): Generator<number, number, void> {
    yield size;
    const bytes = input.take(size, 'the rest of the header');
    covered.push(...bytes);
    return bytes.reduce((value, byte) => value * 256 + byte, 0);
  }

  const isLong = (yield* field(2)) >= LONG_HEADER_VERSION;
  yield* field(isLong ? 2 + 2 : 2); // The library's version, and the version needed.
  const method = yield* field(1);
  if (isLong) yield* field(1); // The level.
  const flags = yield* field(4);
  const filter = flags & FILTER ? yield* field(4) : 0;
  yield* field(isLong ? 4 + 8 : 4 + 4); // The file's mode and time.
  const nameLength = yield* field(1);
  yield* field(nameLength);
  const computed = (flags & HEADER_CRC ? bulkCrc32 : adler32)(LZOP, Uint8Array.from(covered));
  verifyChecksum(LZOP, 'the header', offset, yield* field(4), computed);

  const unsupported = (reason: string): CodecError => new CodecError('UNSUPPORTED', LZOP, reason, offset);
  if (!METHODS.includes(method)) throw unsupported(`expected LZO1X (method 1, 2 or 3), found method ${method}`);
  if (filter) throw unsupported(`the data was changed by filter ${filter}, which cannot be undone here`);
  if (flags & EXTRA_FIELD) throw unsupported('the header has an extra field');
  return { flags, hasName: nameLength > 0 };
}

/** The magic number and a header with no name and no time, for blocks that have an Adler-32 of their plain bytes. */
export function writeLzopHeader(): Bytes {
  const header = new ByteWriter('big').u16(VERSION).u16(LIBRARY_VERSION).u16(LONG_HEADER_VERSION);
  header.u8(METHODS[0]).u8(LEVEL);
  header.u32(MADE_ON_UNIX | PLAIN_ADLER).u32(FILE_MODE);
  header.uint(8, 0).u8(0); // The time, and the length of the name.
  header.u32(adler32(LZOP, header.finish()));
  return concat(LZOP, [textBytes(LZOP_MAGIC), header.finish()]);
}
