// The package's calls on `node:zlib`. They take their types and their documentation from `portable.ts`.
import { deflateWhole, startDeflate, startInflate } from '@x/deflate/node';
import { decoderStream, encoderStream } from '@x/streams/web';
import { decoderWith, decompressWith } from './decode';
import { decompressIntoWith } from './decode-into';
import { compressWith, encoderWith } from './encode';
import type * as Calls from './portable';

export const compress: typeof Calls.compress = (data, options) => compressWith(deflateWhole, data, options);

export const decompress: typeof Calls.decompress = (data, options) => decompressWith(startInflate, data, options);

export const decompressInto: typeof Calls.decompressInto = (data, output, options) =>
  decompressIntoWith(startInflate, data, output, options);

export const createCompressStream: typeof Calls.createCompressStream = (options) =>
  encoderStream(encoderWith(startDeflate, options));

export const createDecompressStream: typeof Calls.createDecompressStream = (options) =>
  decoderStream(decoderWith(startInflate, options));
