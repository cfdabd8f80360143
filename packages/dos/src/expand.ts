// What the decoders without a kernel share.
import { allocate } from '@x/bitio';
import { type Bytes, checkLimit } from '@x/contract';

/** Walks a stream and returns its plain size. It writes the plain bytes too, all of them, when given an `output`. */
export type Expander = (output?: Uint8Array) => number;

/** Measures first, so that a bomb or a fault is refused before anything is allocated. */
export function expandMeasured(format: string, maxOutputSize: number, expand: Expander): Bytes {
  const size = expand();
  checkLimit(format, size, maxOutputSize);
  const output = allocate(format, size);
  expand(output);
  return output;
}

/** From this length on, a call into the engine beats a loop. */
const BULK_FROM = 48;

/** Bytes that would land past the end of `output` are dropped. */
export function fillBytes(output: Uint8Array, to: number, byte: number, length: number): void {
  if (length >= BULK_FROM) output.fill(byte, to, to + length);
  else for (let i = 0; i < length; i++) output[to + i] = byte;
}

/** Bytes that would land past the end of `output` are dropped. */
export function copyBytes(output: Uint8Array, to: number, input: Uint8Array, from: number, length: number): void {
  if (length >= BULK_FROM && to + length <= output.length) output.set(input.subarray(from, from + length), to);
  else for (let i = 0; i < length; i++) output[to + i] = input[from + i];
}

/** Appends a match at `to`, byte by byte, so that it may overlap its own output. */
export function copyBack(output: Uint8Array, to: number, distance: number, length: number): void {
  if (length >= BULK_FROM && distance >= length) output.copyWithin(to, to - distance, to - distance + length);
  else for (let i = to; i < to + length; i++) output[i] = output[i - distance];
}
