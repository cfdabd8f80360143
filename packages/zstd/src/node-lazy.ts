// The package's calls for Node. They take their types and their documentation from `inlined.ts`.
import { decoderStream, encoderStream } from '@x/streams/web';
import { decoderWith, decompressWith } from './decode';
import { compressWith, encoderWith } from './encode';
import type * as Calls from './inlined';
import { DECODERS, ENCODER } from './lazy-libraries';

export const compress: typeof Calls.compress = (data, options) => compressWith(ENCODER, data, options);

export const decompress: typeof Calls.decompress = (data, options) => decompressWith(DECODERS, data, options);

export const createCompressStream: typeof Calls.createCompressStream = (options) =>
  encoderStream(encoderWith(ENCODER, options));

export const createDecompressStream: typeof Calls.createDecompressStream = (options) =>
  decoderStream(decoderWith(DECODERS, options));
