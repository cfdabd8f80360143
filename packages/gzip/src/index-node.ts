import type { CodecFormat } from '@x/bitio';
import { gzipFormat } from './format';
import { compress, decompress } from './node-zlib';

export * from './common';
export { compress, decompress };

/** This package's formats, as data. */
export const formats = [/* @__PURE__ */ gzipFormat(compress, decompress)] as const satisfies readonly CodecFormat[];
