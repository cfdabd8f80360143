import type { CodecFormat } from '@x/bitio';
import { zstdFormat } from './format';
import { compress, decompress } from './inlined';

export * from './common';
export { compress, decompress };

/** This package's formats, as data. */
export const formats = [/* @__PURE__ */ zstdFormat(compress, decompress)] as const satisfies readonly CodecFormat[];
