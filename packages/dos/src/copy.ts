import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkLimit } from '@x/contract';

/** A copy of `data` to work on in place. */
export function workingCopy(format: string, data: BytesLike, maxOutputSize = Infinity): Bytes {
  const input = toBytes(format, data);
  checkLimit(format, input.length, maxOutputSize);
  const copy = allocate(format, input.length);
  copy.set(input);
  return copy;
}
