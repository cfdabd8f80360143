import { startInflate } from '@x/deflate/pako-inflate';
import { formatsOf } from './formats';
import {
  compress,
  compressRaw,
  createCompressRawStream,
  createCompressStream,
  createDecompressRawStream,
  createDecompressStream,
  decompress,
  decompressInto,
  decompressRaw,
  decompressRawInto,
} from './portable';

export * from './common';
export * from './portable';

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(
  {
    compress,
    createCompressStream,
    createDecompressStream,
    decompress,
    decompressInto,
    compressRaw,
    createCompressRawStream,
    createDecompressRawStream,
    decompressRaw,
    decompressRawInto,
  },
  startInflate,
);
