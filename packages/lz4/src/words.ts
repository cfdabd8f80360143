// Unsigned little-endian integers, the only kind that LZ4's containers have.
import type { Bytes } from '@x/contract';

/** `NaN` if it is not all there. */
export function readUint(bytes: Uint8Array, at: number, size = 4): number {
  let value = 0;
  while (size--) value = value * 256 + bytes[at + size];
  return value;
}

export function uint(value: number, size = 4): Bytes {
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++, value = Math.floor(value / 256)) bytes[i] = value;
  return bytes;
}
