import { decompress } from './decode';
import { compress } from './encode';
import { formatsOf } from './formats';

export * from './common';
export { compress, decompress };

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(compress, decompress);
