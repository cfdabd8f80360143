// Filler bytes at regular intervals.
import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkLimit, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { copyBytes, fillBytes } from '../expand';
import { INT32_MAX, integer } from '../options';

export interface PaddingOptions extends LimitOptions {
  /** Data bytes between paddings. 16 by default. */
  pass?: number;
  /** Bytes in each padding. 1 by default. */
  pad?: number;
  /** The padding byte. 0 by default. */
  value?: number;
  /** 1: also pad when a full `pass` ends the data. 0 by default. */
  final?: 0 | 1;
}

const FORMAT = 'pad-generic';

export const PADDING_OPTIONS = /* @__PURE__ */ (() => ({
  pass: integer(16, 1, INT32_MAX, 'data bytes between paddings'),
  pad: integer(1, 0, INT32_MAX, 'bytes in each padding'),
  value: integer(0, 0, 255, 'the padding byte'),
  final: integer(0, 0, 1, '1 to pad also when a full pass ends the data'),
  ...LIMIT_OPTIONS,
}))();

/**
 * Returns a copy of `data` with a padding after each full `pass` that more data follows.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond `maxOutputSize`.
 */
export function addPadding(data: BytesLike, options?: PaddingOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { pass, pad, value, final, maxOutputSize } = readOptions(FORMAT, options, PADDING_OPTIONS);
  const size = input.length + pad * Math.floor(Math.max(0, input.length - 1 + final) / pass);
  checkLimit(FORMAT, size, maxOutputSize);
  const output = allocate(FORMAT, size);
  for (let from = 0, to = 0; from < input.length; from += pass, to += pass + pad) {
    copyBytes(output, to, input, from, Math.min(pass, input.length - from));
    if (to + pass < size) fillBytes(output, to + pass, value, pad);
  }
  return output;
}

/**
 * Returns a copy of `data` without its paddings. They are not checked, so `value` and `final` have no effect.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond `maxOutputSize`.
 */
export function removePadding(data: BytesLike, options?: PaddingOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { pass, pad, maxOutputSize } = readOptions(FORMAT, options, PADDING_OPTIONS);
  const period = pass + pad;
  const size = pass * Math.floor(input.length / period) + Math.min(pass, input.length % period);
  checkLimit(FORMAT, size, maxOutputSize);
  const output = allocate(FORMAT, size);
  for (let from = 0, to = 0; to < size; from += period, to += pass) {
    copyBytes(output, to, input, from, Math.min(pass, size - to));
  }
  return output;
}
