// Runs the LZW and LZSS decoders, whose streams have no header and need no end mark.
import { allocate } from '@x/bitio';
import {
  type Bytes,
  checkExpansion,
  checkFit,
  checkLimit,
  type IntoResult,
  type LimitOptions,
  MAX_OUTPUT_SIZE,
  truncated,
} from '@x/contract';
import { pumpInto, pumpUnsized, type Stop, type WindowedDecoder, type WindowedInput } from '@x/kernel/window';
import { BIT_REGISTER } from './fields';

export interface SizeOptions extends LimitOptions {
  /** The plain size, if a container gives it. Decoding stops there, and a shorter result is `TRUNCATED`. */
  size?: number;
}

export const SIZE_OPTIONS = {
  size: { type: 'integer', help: 'the plain size, if known: stop there, and fail if the data gives less' },
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const;

/** A stream, with a kernel that has been told its parameters. */
export interface Decoding {
  readonly decoder: WindowedDecoder;
  readonly input: WindowedInput;
  readonly size?: number;
  readonly maxOutputSize: number;
  /** Throws if the kernel stopped at a fault. */
  checkEnd?(stop: Stop): void;
}

export function decodeInto(decoding: Decoding, output: Uint8Array): IntoResult {
  const { decoder, input, size, maxOutputSize, checkEnd } = decoding;
  checkFit(decoder.format, size ?? 0, maxOutputSize, output);
  const stop = pumpInto(decoder, input, output, size ?? Math.min(output.length, maxOutputSize) + 1);
  checkEnd?.(stop);
  const written = size ?? stop.produced;
  checkFit(decoder.format, written, maxOutputSize, output);
  const { length } = input.bytes;
  if (stop.produced < written) throw truncated(decoder.format, `${written - stop.produced} more bytes of data`, length);
  return { written, consumed: Math.min(length, stop.consumed + Math.ceil(stop.words[BIT_REGISTER >> 2] / 8)) };
}

export function decodeAll(decoding: Decoding): Bytes {
  const { decoder, input, size, maxOutputSize, checkEnd } = decoding;
  if (size === undefined) return pumpUnsized(decoder, input, maxOutputSize, (stop) => checkEnd?.(stop));
  checkLimit(decoder.format, size, maxOutputSize);
  // No token takes fewer than 2 bits.
  checkExpansion(decoder.format, size, input.bytes.length, 4 * decoder.overrun);
  const output = allocate(decoder.format, size);
  decodeInto(decoding, output);
  return output;
}
