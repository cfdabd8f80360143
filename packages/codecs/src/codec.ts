import { type Bytes, type BytesLike, CodecError, type LimitOptions } from '@x/contract';
import { formatOf } from './lookup';
import type { CodecId, DecodeOptions, EncodeOptions, FormatId } from './types';

/** Encodes `data` into a new buffer, as the format's own package does. `UNSUPPORTED` if it can only be decoded. */
export function encode<Id extends CodecId>(format: Id, data: BytesLike, options?: EncodeOptions<Id>): Bytes {
  const codec = formatOf('codec', format);
  if (!codec.encode) throw new CodecError('UNSUPPORTED', format, 'this format can only be decoded');
  return codec.encode(data, options);
}

/** Decodes `data` into a new buffer, as the format's own package does. */
export function decode<Id extends CodecId>(format: Id, data: BytesLike, options?: DecodeOptions<Id>): Bytes;
/** For a format that `detect` gave. An archive's id is `INVALID_ARGUMENT`. */
export function decode(format: FormatId, data: BytesLike, options?: LimitOptions): Bytes;
export function decode(format: FormatId, data: BytesLike, options?: object): Bytes {
  return formatOf('codec', format).decode(data, options);
}
