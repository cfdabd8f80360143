// Everything of the main entry point, with Node streams in place of web streams.
import type { Transform } from 'node:stream';
import type { LimitOptions } from '@x/contract';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { pushDecoder, pushEncoder } from '@x/streams/push';
import type { CompressOptions } from './encode';
import { framedDecoder } from './framed-decode';
import { framedEncoder } from './framed-encode';
import { FRAMED } from './framing';

export * from './index';
export type { FlushableTransform };

/** A Node stream that writes the framing format, in constant memory. */
export function createCompressStream(options?: CompressOptions): FlushableTransform {
  return encoderTransform(pushEncoder(FRAMED, framedEncoder(options)));
}

/** A Node stream that reads the framing format, in constant memory. It has no limit unless one is given. */
export function createDecompressStream(options?: LimitOptions): Transform {
  return decoderTransform(pushDecoder(FRAMED, framedDecoder(options)));
}
