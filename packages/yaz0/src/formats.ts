import { hasText } from '@x/bitio';
import { type CodecFormat, type Confidence, LIMIT_OPTIONS } from '@x/contract';
import { type Magic, readHeader, YAZ0_MAGICS } from './header';
import { identify, layoutOf } from './identify';
import { MIO0_OPTIONS, YAY0_OPTIONS, YAZ0_OPTIONS } from './options';
import { decompressMio0, decompressMio0Into, decompressYay0, decompressYay0Into } from './sections-decode';
import { compressMio0, compressYay0 } from './sections-encode';
import { decompress, decompressInto } from './yaz0-decode';
import { compress } from './yaz0-encode';

function byMagic(head: Uint8Array, magics: readonly Magic[]): Confidence | undefined {
  return magics.some((magic) => hasText(head, magic)) ? 'certain' : undefined;
}

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'codec',
    id: 'yaz0',
    title: 'Nintendo Yaz0',
    extensions: ['.szs', '.yaz0'],
    magics: YAZ0_MAGICS,
    directions: ['encode', 'decode'],
    options: { encode: YAZ0_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compress,
    decode: decompress,
    decodeInto: decompressInto,
    detect: (head: Uint8Array) => byMagic(head, YAZ0_MAGICS),
    readHeader,
    identify,
    layoutOf,
  },
  {
    kind: 'codec',
    id: 'yay0',
    title: 'Nintendo Yay0',
    extensions: ['.szp', '.yay0'],
    magics: ['Yay0'],
    directions: ['encode', 'decode'],
    options: { encode: YAY0_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressYay0,
    decode: decompressYay0,
    decodeInto: decompressYay0Into,
    detect: (head: Uint8Array) => byMagic(head, ['Yay0']),
    readHeader,
    identify,
  },
  {
    kind: 'codec',
    id: 'mio0',
    title: 'Nintendo MIO0',
    extensions: ['.mio0'],
    magics: ['MIO0'],
    directions: ['encode', 'decode'],
    options: { encode: MIO0_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressMio0,
    decode: decompressMio0,
    decodeInto: decompressMio0Into,
    detect: (head: Uint8Array) => byMagic(head, ['MIO0']),
    readHeader,
    identify,
  },
] as const satisfies readonly CodecFormat[];
