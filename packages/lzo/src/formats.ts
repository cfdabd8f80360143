import type { CodecFormat } from '@x/contract';
import { DECODE_OPTIONS, decompress, decompressInto } from './decode';
import { detect } from './detect';
import { compress, ENCODE_OPTIONS } from './encode';

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'codec',
    id: 'lzo1x',
    title: 'LZO1X',
    // Not .lzo, which is lzop's container.
    extensions: ['.lzo1x'],
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
    encode: compress,
    decode: decompress,
    decodeInto: decompressInto,
    detect,
  },
] as const satisfies readonly CodecFormat[];
