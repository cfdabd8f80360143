// The package's calls on `node:zlib`. They take their types and their documentation from `portable.ts`.
import { decoderStream } from '@x/streams/web';
import { decoderWith, decompressWith } from './decode';
import { compressWith, encoderWith } from './encode';
import { encodeWhole, startDecoder, startEncoder } from './node-engines';
import type * as Calls from './portable';

export const compress: typeof Calls.compress = (data, options) => compressWith(encodeWhole, data, options);

export const decompress: typeof Calls.decompress = (data, options) => decompressWith(startDecoder, data, options);

export const createCompressStream: typeof Calls.createCompressStream = (options) =>
  decoderStream(encoderWith(startEncoder, options));

export const createDecompressStream: typeof Calls.createDecompressStream = (options) =>
  decoderStream(decoderWith(startDecoder, options));
