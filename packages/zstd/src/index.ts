import { formatsOf } from './formats';
import { compress, createCompressStream, createDecompressStream, decompress } from './inlined';
import { DECODERS } from './inlined-libraries';

export * from './common';
export * from './inlined';

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(
  { compress, createCompressStream, createDecompressStream, decompress },
  DECODERS,
);
