// The `decodeInto` of the formats table, for a decoder that makes its own buffer but knows where its stream ends.

import { type Bytes, type BytesLike, checkRoom, type IntoResult, type LimitOptions } from '@x/contract';
import { toBytes } from './bytes';

export interface Measured {
  plain: Bytes;
  /** The bytes of input that the stream takes up. */
  consumed: number;
}

export function copyingInto(format: string, decode: (data: BytesLike, options?: LimitOptions) => Measured) {
  return (data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult => {
    const target = toBytes(format, output, 'output');
    const { plain, consumed } = decode(data, options);
    checkRoom(format, plain.length, target);
    target.set(plain);
    return { written: plain.length, consumed };
  };
}
