import { type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import { decompress, decompressInto } from './decode';
import { detectFramed, detectRaw } from './detect';
import { compress, ENCODE_OPTIONS } from './encode';
import { decompressFramed } from './framed-decode';
import { compressFramed } from './framed-encode';
import { readHeader } from './header';
import { createCompressStream, createDecompressStream } from './streams';

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'codec',
    id: 'snappy',
    title: 'Snappy, raw',
    extensions: ['.snappy'],
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compress,
    decode: decompress,
    decodeInto: decompressInto,
    readHeader,
    detect: detectRaw,
  },
  {
    kind: 'codec',
    id: 'snappy-framed',
    title: 'Snappy, framed',
    extensions: ['.sz'],
    magics: ['\xff\x06\0\0sNaPpY'],
    joinable: true,
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressFramed,
    decode: decompressFramed,
    createEncodeStream: createCompressStream,
    createDecodeStream: createDecompressStream,
    detect: detectFramed,
  },
] as const satisfies readonly CodecFormat[];
