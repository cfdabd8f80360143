import { CodecError, withRemedy } from './error';
import type { OptionSpec } from './options';

export interface LimitOptions {
  /** Output beyond this many bytes is refused with `LIMIT`. 1 GiB by default; `Infinity` lifts the limit. */
  maxOutputSize?: number;
}

/** What a `decompressInto` did. */
export interface IntoResult {
  /** Bytes written to the start of the output. The rest of it is untouched. */
  written: number;
  /** Bytes of input that the stream took up. */
  consumed: number;
}

export const MAX_OUTPUT_SIZE = {
  type: 'integer',
  default: 1073741824,
  help: 'the output limit',
} as const satisfies OptionSpec;

/** The options of a decoder that has no others. */
export const LIMIT_OPTIONS = { maxOutputSize: MAX_OUTPUT_SIZE } as const;

/** Call before allocating: refuses a size that was declared, or has been reached, above the limit. */
export function checkLimit(format: string, size: number, maxOutputSize: number): void {
  if (size > maxOutputSize) {
    const reason = `the output needs ${size} bytes or more, and the limit is ${maxOutputSize}`;
    throw withRemedy(new CodecError('LIMIT', format, reason), {
      option: 'maxOutputSize',
      advice: 'raise maxOutputSize',
    });
  }
}

/** Call before allocating: refuses a declared size that `available` bytes cannot expand to. */
export function checkExpansion(format: string, size: number, available: number, maxRatio: number): void {
  if (size > available * maxRatio) {
    const reason = `${size} bytes are declared, but only ${available} compressed bytes follow, which is too few`;
    throw new CodecError('TRUNCATED', format, reason);
  }
}

/** Refuses a caller's buffer that cannot hold `size` bytes. */
export function checkRoom(format: string, size: number, output: Uint8Array): void {
  if (size > output.length) {
    throw new CodecError('OUTPUT_TOO_SMALL', format, `the output needs ${size} bytes or more, found ${output.length}`);
  }
}

/** Refuses `size` bytes that pass the limit, and then those that a caller's buffer cannot hold. */
export function checkFit(format: string, size: number, maxOutputSize: number, output: Uint8Array): void {
  checkLimit(format, size, maxOutputSize);
  checkRoom(format, size, output);
}

/** Refuses input that goes on after the `consumed` bytes of a stream. `end` names what ended it. */
export function checkConsumed(format: string, input: Uint8Array, consumed: number, end: string): void {
  if (consumed < input.length) {
    throw new CodecError('CORRUPT', format, `${input.length - consumed} bytes follow ${end}`, consumed);
  }
}

/** The error for input that ends where `expected` should be. */
export function truncated(format: string, expected: string, offset: number): CodecError {
  return new CodecError('TRUNCATED', format, `expected ${expected}, found the end of the input`, offset);
}
