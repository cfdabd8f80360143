import { allocate, type Bytes, type BytesLike, checkLimit, toBytes } from '@x/bitio';

/** A copy of `data` to work on in place. */
export function workingCopy(format: string, data: BytesLike, maxOutputSize = Infinity): Bytes {
  const input = toBytes(format, data);
  checkLimit(format, input.length, maxOutputSize);
  const copy = allocate(format, input.length);
  copy.set(input);
  return copy;
}
