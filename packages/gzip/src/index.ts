import { startInflate } from '@x/deflate/pako-inflate';
import { formatsOf } from './formats';
import { compress, createCompressStream, createDecompressStream, decompress, decompressInto } from './portable';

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
  },
  startInflate,
);
