// The package's calls on `node:zlib`. They take their types and their documentation from `portable.ts`.
import { deflateWhole, startDeflate, startInflate } from '@x/deflate/node';
import { decoderStream, encoderStream } from '@x/streams/web';
import { decoderWith, decompressIntoWith, decompressWith } from './decode';
import { compressWith, encoderWith } from './encode';
import type * as Calls from './portable';

export const compress: typeof Calls.compress = (data, options) => compressWith(deflateWhole, 'zlib', data, options);

export const decompress: typeof Calls.decompress = (data, options) =>
  decompressWith(startInflate, 'zlib', data, options);

export const decompressInto: typeof Calls.decompressInto = (data, output, options) =>
  decompressIntoWith(startInflate, 'zlib', data, output, options);

export const createCompressStream: typeof Calls.createCompressStream = (options) =>
  encoderStream(encoderWith(startDeflate, 'zlib', options));

export const createDecompressStream: typeof Calls.createDecompressStream = (options) =>
  decoderStream(decoderWith(startInflate, 'zlib', options));

export const compressRaw: typeof Calls.compressRaw = (data, options) =>
  compressWith(deflateWhole, 'deflate', data, options);

export const decompressRaw: typeof Calls.decompressRaw = (data, options) =>
  decompressWith(startInflate, 'deflate', data, options);

export const decompressRawInto: typeof Calls.decompressRawInto = (data, output, options) =>
  decompressIntoWith(startInflate, 'deflate', data, output, options);

export const createCompressRawStream: typeof Calls.createCompressRawStream = (options) =>
  encoderStream(encoderWith(startDeflate, 'deflate', options));

export const createDecompressRawStream: typeof Calls.createDecompressRawStream = (options) =>
  decoderStream(decoderWith(startInflate, 'deflate', options));
