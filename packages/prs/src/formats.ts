import type { CodecFormat } from '@x/contract';
import { decompress, decompressInto } from './decode';
import { detect, detectVariant, layoutOf } from './detect';
import { compress } from './encode';
import { DECODE_OPTIONS, ENCODE_OPTIONS } from './options';

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'codec',
    id: 'prs',
    title: 'SEGA PRS',
    extensions: ['.prs'],
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
    encode: compress,
    decode: decompress,
    decodeInto: decompressInto,
    detect,
    detectVariant,
    layoutOf,
  },
] as const satisfies readonly CodecFormat[];
