import { hasText, hex, textBytes } from '@x/bitio';
import { type Bytes, CodecError } from '@x/contract';
import type { TableReader } from './open';

/** The first `size` bytes of an archive, which start with one of `magics`. A file cut inside its magic is `TRUNCATED`. */
export async function readSignature(
  format: string,
  tables: TableReader,
  magics: readonly string[],
  size: number,
): Promise<Bytes> {
  const header = await tables.read(0, Math.min(size, tables.size), 'the header');
  if (!magics.some((magic) => hasText(header, magic.slice(0, header.length)))) {
    const expected = magics.map((magic) => (/^\w+$/.test(magic) ? magic : hex(textBytes(magic)))).join(' or ');
    const found = hex(header.subarray(0, magics[0].length));
    throw new CodecError('BAD_MAGIC', format, `expected the signature ${expected}, found ${found}`, 0);
  }
  tables.require(header.length, size - header.length, 'the header');
  return header;
}
