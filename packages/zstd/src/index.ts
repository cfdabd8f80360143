import type { CodecFormat } from '@x/bitio';
import { decompress } from './decode';
import { compress } from './encode';
import { zstdFormat } from './format';

export * from './common';
export { compress, decompress };

/** This package's formats, as data. */
export const formats = [/* @__PURE__ */ zstdFormat(compress, decompress)] as const satisfies readonly CodecFormat[];
