import { type Bytes, type BytesLike, CodecError, type CodecFormat } from '@x/contract';
import { formatOf, type Table } from './table';

/** Calls a codec's encoder. `UNSUPPORTED` if it has none. */
export function encodeAs(codec: CodecFormat, data: BytesLike, options?: object): Bytes {
  if (!codec.encode) throw new CodecError('UNSUPPORTED', codec.id, 'this format can only be decoded');
  return codec.encode(data, options);
}

export function encodeWith(formats: Table, id: string, data: BytesLike, options?: object): Bytes {
  return encodeAs(formatOf(formats, 'codec', id), data, options);
}

export function decodeWith(formats: Table, id: string, data: BytesLike, options?: object): Bytes {
  return formatOf(formats, 'codec', id).decode(data, options);
}
