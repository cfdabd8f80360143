import type { TableReader } from '@x/archive/open';
import { readSignature } from '@x/archive/signature';
import { type ByteOrder, ByteReader, hasText, hex } from '@x/bitio';
import { CodecError } from '@x/contract';
import {
  BYTE_ORDER_FIELD,
  FORMAT,
  MAGIC,
  SARC_HEADER_SIZE,
  SFAT_HEADER_SIZE,
  SIZE_FIELD,
  TABLE_START,
  VERSION,
  VERSION_FIELD,
} from './constants';

export interface Header {
  readonly byteOrder: ByteOrder;
  readonly dataStart: number;
  readonly count: number;
  readonly hashMultiplier: number;
}

/** The byte order that the two bytes at `offset` mark, if they are a mark. */
export function byteOrderAt(bytes: Uint8Array, offset: number): ByteOrder | undefined {
  if (hasText(bytes, '\xfe\xff', offset)) return 'big';
  return hasText(bytes, '\xff\xfe', offset) ? 'little' : undefined;
}

/** Passes the signature and the size with which each of the three headers starts. */
export function expectSection(reader: ByteReader, magic: string, size: number): void {
  const { offset } = reader;
  const found = reader.take(magic.length);
  if (!hasText(found, magic)) throw new CodecError('CORRUPT', FORMAT, `expected ${magic}, found ${hex(found)}`, offset);
  const stated = reader.u16();
  if (stated === size) return;
  throw new CodecError('CORRUPT', FORMAT, `expected ${magic}'s header to be ${size} bytes, found ${stated}`, offset);
}

export async function readHeader(tables: TableReader): Promise<Header> {
  const bytes = await readSignature(FORMAT, tables, [MAGIC], TABLE_START);
  const byteOrder = byteOrderAt(bytes, BYTE_ORDER_FIELD);
  if (!byteOrder) {
    const found = hex(bytes.subarray(BYTE_ORDER_FIELD, SIZE_FIELD));
    throw new CodecError('CORRUPT', FORMAT, `expected a byte order mark, found ${found}`, BYTE_ORDER_FIELD);
  }
  const reader = new ByteReader(FORMAT, bytes, 0, byteOrder);
  expectSection(reader, MAGIC, SARC_HEADER_SIZE);
  // The archive's size is passed over: some tools write a wrong one.
  reader.at = SIZE_FIELD + 4;
  const [dataStart, version] = [reader.u32(), reader.u16()];
  reader.at = SARC_HEADER_SIZE;
  expectSection(reader, 'SFAT', SFAT_HEADER_SIZE);
  if (version !== VERSION) {
    throw new CodecError(
      'UNSUPPORTED',
      FORMAT,
      `expected version 0x100, found 0x${version.toString(16)}`,
      VERSION_FIELD,
    );
  }
  return { byteOrder, dataStart, count: reader.u16(), hashMultiplier: reader.u32() };
}
