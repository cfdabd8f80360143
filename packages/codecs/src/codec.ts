import { type Bytes, type BytesLike, CodecError, type CodecFormat, invalidArgument } from '@x/bitio';
import { formats } from './formats';

function codecOf(id: string): CodecFormat {
  const codec = (formats as readonly CodecFormat[]).find((format) => format.id === id);
  if (!codec) throw invalidArgument('codecs', 'format', 'an id from `formats`', id);
  return codec;
}

/** Encodes `data` in a format named by its id. */
export function encode(format: string, data: BytesLike, options?: object): Bytes {
  const codec = codecOf(format);
  if (!codec.encode) throw new CodecError('UNSUPPORTED', format, 'this format can only be decoded');
  return codec.encode(data, options);
}

/** Decodes `data` from a format named by its id. */
export function decode(format: string, data: BytesLike, options?: object): Bytes {
  return codecOf(format).decode(data, options);
}
