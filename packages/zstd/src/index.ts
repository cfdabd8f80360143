import { formatsOf } from './formats';
import { compress, decompress } from './inlined';

export * from './common';
export { compress, decompress };

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(compress, decompress);
