// `node.ts` for bundlers, which cannot follow its loading on first use.
import { decoderTransform, encoderTransform } from '@x/streams/node';
import { decoderWith } from './decode';
import { encoderWith } from './encode';
import { DECODERS, ENCODER } from './inlined-libraries';
import type * as Calls from './node';

export type { FlushableTransform } from '@x/streams/node';
export * from './index';

export const createCompressStream: typeof Calls.createCompressStream = (options) =>
  encoderTransform(encoderWith(ENCODER, options));

export const createDecompressStream: typeof Calls.createDecompressStream = (options) =>
  decoderTransform(decoderWith(DECODERS, options));
