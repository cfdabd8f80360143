import type { LimitOptions } from '@x/contract';
import { pushDecoder, pushEncoder } from '@x/streams/push';
import { type ByteStream, decoderStream, encoderStream, type FlushableStream } from '@x/streams/web';
import type { CompressOptions } from './encode';
import { framedDecoder } from './framed-decode';
import { framedEncoder } from './framed-encode';
import { FRAMED } from './framing';

/** A web stream that writes the framing format, in constant memory. */
export function createCompressStream(options?: CompressOptions): FlushableStream {
  return encoderStream(pushEncoder(FRAMED, framedEncoder(options)));
}

/** A web stream that reads the framing format, in constant memory. It has no limit unless one is given. */
export function createDecompressStream(options?: LimitOptions): ByteStream {
  return decoderStream(pushDecoder(FRAMED, framedDecoder(options)));
}
