import { hasText, hex, toBytes, viewOf } from '@x/bitio';
import { type BytesLike, CodecError, readOptions, truncated } from '@x/contract';
import { HEADER_SIZE } from './constants';
import { BYTE_ORDER, type ByteOrder } from './decode-options';

export interface Header {
  magic: 'Yaz0' | 'Yaz1' | 'Yay0' | 'MIO0';
  /** The size of the plain data. */
  size: number;
  /** The alignment that the game gives the output buffer. Always 0 in Yay0 and MIO0. */
  alignment: number;
}

export type Magic = Header['magic'];

export const YAZ0_MAGICS: readonly Magic[] = ['Yaz0', 'Yaz1'];

export function parseHeader(
  format: string,
  input: Uint8Array,
  magics: readonly Magic[],
  byteOrder?: ByteOrder,
): Header {
  const magic = magics.find((text) => hasText(input, text.slice(0, input.length)));
  if (!magic)
    throw new CodecError('BAD_MAGIC', format, `expected ${magics.join(' or ')}, found ${hex(input.subarray(0, 4))}`, 0);
  if (input.length < HEADER_SIZE) throw truncated(format, 'a 16-byte header', input.length);
  const view = viewOf(input);
  if (!YAZ0_MAGICS.includes(magic)) return { magic, size: view.getUint32(4), alignment: 0 };
  const isLittle = byteOrder === 'little';
  return { magic, size: view.getUint32(4, isLittle), alignment: view.getUint32(8, isLittle) };
}

/**
 * Reads the header of a Yaz0, Yay0 or MIO0 file without decoding it. The first 16 bytes are enough. `byteOrder` applies
 * to Yaz0 only.
 * @returns The header's fields, including the plain `size`.
 * @throws {CodecError} `BAD_MAGIC` for another format, and `TRUNCATED` if the header is cut short.
 */
export function readHeader(data: BytesLike, options?: { byteOrder?: ByteOrder }): Header {
  // `files.map(readHeader)` passes an index here.
  const { byteOrder } = readOptions('yaz0', typeof options === 'number' ? {} : options, { byteOrder: BYTE_ORDER });
  return parseHeader('yaz0', toBytes('yaz0', data), [...YAZ0_MAGICS, 'Yay0', 'MIO0'], byteOrder);
}
