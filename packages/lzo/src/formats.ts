import { type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import { LZOP_MAGIC, magicDetector } from '@x/framing/magics';
import { DECODE_OPTIONS, decompress, decompressInto } from './decode';
import { detect } from './detect';
import { compress, ENCODE_OPTIONS } from './encode';
import { decompressLzop, lostLzopLayout } from './lzop-decode';
import { compressLzop } from './lzop-encode';
import { LZOP_SCAN } from './lzop-scan';
import { createCompressStream, createDecompressStream } from './streams';

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'codec',
    id: 'lzo1x',
    title: 'LZO1X',
    extensions: ['.lzo1x'],
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
    encode: compress,
    decode: decompress,
    decodeInto: decompressInto,
    detect,
  },
  {
    kind: 'codec',
    id: 'lzop',
    title: 'lzop',
    extensions: ['.lzo'],
    magics: [LZOP_MAGIC],
    joinable: true,
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressLzop,
    decode: decompressLzop,
    createEncodeStream: createCompressStream,
    createDecodeStream: createDecompressStream,
    lostLayoutOf: lostLzopLayout,
    scan: LZOP_SCAN,
    detect: /* @__PURE__ */ magicDetector(LZOP_MAGIC),
  },
] as const satisfies readonly CodecFormat[];
