import { startInflate } from '@x/deflate/node';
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
} from './native';

export * from './common';
export * from './native';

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
