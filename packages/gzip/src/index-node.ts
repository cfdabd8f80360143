import { startInflate } from '@x/deflate/node';
import { formatsOf } from './formats';
import { compress, createCompressStream, createDecompressStream, decompress, decompressInto } from './native';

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
  },
  startInflate,
);
