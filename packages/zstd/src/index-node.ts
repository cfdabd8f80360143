import { formatsOf } from './formats';
import { DECODERS } from './lazy-libraries';
import { compress, createCompressStream, createDecompressStream, decompress } from './node-lazy';

export * from './common';
export * from './node-lazy';

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(
  { compress, createCompressStream, createDecompressStream, decompress },
  DECODERS,
);
