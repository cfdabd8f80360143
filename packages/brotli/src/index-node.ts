import { formatsOf } from './formats';
import { compress, createCompressStream, createDecompressStream, decompress } from './native';

export * from './common';
export * from './native';

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf({
  compress,
  createCompressStream,
  createDecompressStream,
  decompress,
});
