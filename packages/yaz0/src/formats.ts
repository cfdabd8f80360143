import { type CodecFormat, hasText } from '@x/bitio';
import { readHeader, YAZ0_MAGICS } from './header';
import { DECODE_OPTIONS, decompress, decompressInto } from './yaz0-decode';

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'codec',
    id: 'yaz0',
    title: 'Nintendo Yaz0',
    extensions: ['.szs', '.yaz0'],
    directions: ['decode'],
    options: { encode: {}, decode: DECODE_OPTIONS },
    decode: decompress,
    decodeInto: decompressInto,
    readHeader,
    detect: (head: Uint8Array) => (YAZ0_MAGICS.some((magic) => hasText(head, magic)) ? 'certain' : undefined),
  },
] as const satisfies readonly CodecFormat[];
