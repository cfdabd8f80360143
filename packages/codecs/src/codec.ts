import { type Bytes, type BytesLike, CodecError } from '@x/bitio';
import { formatOf } from './lookup';
import type { CodecId, DecodeOptions, EncodeOptions } from './types';

/** Encodes `data` into a new buffer, as the format's own package does. `UNSUPPORTED` if it can only be decoded. */
export function encode<Id extends CodecId>(format: Id, data: BytesLike, options?: EncodeOptions<Id>): Bytes {
  const codec = formatOf('codec', format);
  if (!codec.encode) throw new CodecError('UNSUPPORTED', format, 'this format can only be decoded');
  return codec.encode(data, options);
}

/** Decodes `data` into a new buffer, as the format's own package does. */
export function decode<Id extends CodecId>(format: Id, data: BytesLike, options?: DecodeOptions<Id>): Bytes {
  return formatOf('codec', format).decode(data, options);
}
