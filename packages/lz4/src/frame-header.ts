// The magic numbers and the descriptor that start a frame.

import type { ByteReader } from '@x/bitio';
import { hex } from '@x/bitio';
import { CodecError } from '@x/contract';
import { xxhash32 } from '@x/crypto/xxhash32';
import { FRAME_MAGIC, LEGACY_MAGIC, SKIPPABLE_MAGIC } from './constants';
import { type ChecksumField, inField } from './frame-fault';
import { readUint, uint } from './words';

export interface Header {
  /** The most plain bytes in a block: 64 KiB, 256 KiB, 1 MiB or 4 MiB. */
  blockSize: number;
  independentBlocks: boolean;
  blockChecksum: boolean;
  contentChecksum: boolean;
  /** The plain size, if the frame states it. Some writers state 0 for a size that they do not know. */
  size: number | undefined;
  dictionaryId: number | undefined;
}

// The bits of the descriptor's first byte.
const VERSION = 0x40;
const INDEPENDENT_BLOCKS = 0x20;
const BLOCK_CHECKSUM = 0x10;
const CONTENT_SIZE = 0x08;
const CONTENT_CHECKSUM = 0x04;
const RESERVED = 0x02;
const DICTIONARY_ID = 0x01;
const FIRST_SIZE_CODE = 4;

const sizeOfCode = (code: number): number => 256 << (2 * code);
export const descriptorChecksum = (descriptor: Uint8Array): number => (xxhash32(descriptor) >> 8) & 255;

export function isSkippable(magic: number): boolean {
  return magic >> 4 === SKIPPABLE_MAGIC >> 4;
}

export function isMagic(word: number): boolean {
  return word === FRAME_MAGIC || word === LEGACY_MAGIC || isSkippable(word);
}

export function badMagic({ format, bytes, at, offset }: ByteReader, expected: string): CodecError {
  const message = `expected ${expected}, found ${hex(bytes.subarray(at, at + 4))}`;
  return inField(
    'magic',
    readUint(bytes, at),
    new CodecError(offset ? 'CORRUPT' : 'BAD_MAGIC', format, message, offset),
  );
}

/** Reads the magic number of a frame of any kind. */
export function readMagic(input: ByteReader): number {
  if (input.available >= 4 && !isMagic(readUint(input.bytes, input.at))) {
    throw badMagic(input, input.offset ? 'a frame or the end of the input' : '04 22 4d 18');
  }
  return input.uint(4, 'a frame');
}

/** The size of a descriptor with its checksum, from its first byte. */
export function descriptorSize(flags: number): number {
  return 3 + (flags & CONTENT_SIZE ? 8 : 0) + (flags & DICTIONARY_ID ? 4 : 0);
}

export function readDescriptor(input: ByteReader): Header {
  const { format, at, offset } = input;
  const what = 'a frame header';
  const flags = input.uint(1, what);
  const sizeCode = input.uint(1, what);
  if (flags >> 6 !== VERSION >> 6) {
    const message = `expected frame version 1, found ${flags >> 6}`;
    throw inField('version', flags >> 6, new CodecError('UNSUPPORTED', format, message, offset));
  }
  if (flags & RESERVED || sizeCode & 0x8f) {
    throw inField('reserved', 1, new CodecError('CORRUPT', format, 'a reserved bit is set', offset));
  }
  if (sizeCode >> 4 < FIRST_SIZE_CODE) {
    const message = `expected a size code from 4, found ${sizeCode >> 4}`;
    throw inField('sizeCode', sizeCode >> 4, new CodecError('CORRUPT', format, message, offset + 1));
  }
  const header = {
    blockSize: sizeOfCode(sizeCode >> 4),
    independentBlocks: !!(flags & INDEPENDENT_BLOCKS),
    blockChecksum: !!(flags & BLOCK_CHECKSUM),
    contentChecksum: !!(flags & CONTENT_CHECKSUM),
    size: flags & CONTENT_SIZE ? input.uint(8, what) : undefined,
    dictionaryId: flags & DICTIONARY_ID ? input.uint(4, what) : undefined,
  };
  verify(input, 'header', descriptorChecksum(input.bytes.subarray(at, input.at)), 1);
  return header;
}

/** Reads a checksum of `size` bytes, and throws unless it is the one computed. */
export function verify(input: ByteReader, name: ChecksumField, computed: number, size = 4): void {
  const stored = input.uint(size, 'a checksum');
  if (stored !== computed) {
    const message = `expected ${name} checksum ${computed.toString(16)}, found ${stored.toString(16)}`;
    throw inField(name, stored, new CodecError('CHECKSUM', input.format, message, input.offset - size));
  }
}

/** The magic number and the descriptor. `blockSize` is rounded up to a size that has a code. */
export function writeHeader(header: Header): Uint8Array {
  const { size, dictionaryId } = header;
  const flags =
    VERSION |
    (header.independentBlocks ? INDEPENDENT_BLOCKS : 0) |
    (header.blockChecksum ? BLOCK_CHECKSUM : 0) |
    (size === undefined ? 0 : CONTENT_SIZE) |
    (header.contentChecksum ? CONTENT_CHECKSUM : 0) |
    (dictionaryId === undefined ? 0 : DICTIONARY_ID);
  let code = FIRST_SIZE_CODE;
  while (sizeOfCode(code) < header.blockSize) code++;
  const descriptor = new Uint8Array(descriptorSize(flags) - 1);
  descriptor[0] = flags;
  descriptor[1] = code << 4;
  if (size !== undefined) descriptor.set(uint(size, 8), 2);
  if (dictionaryId !== undefined) descriptor.set(uint(dictionaryId), descriptor.length - 4);
  const bytes = uint(FRAME_MAGIC, 4 + descriptor.length + 1);
  bytes.set(descriptor, 4);
  bytes[bytes.length - 1] = descriptorChecksum(descriptor);
  return bytes;
}
