import { toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkFit,
  type IntoResult,
  type LimitOptions,
  truncated,
} from '@x/contract';
import { apartFrom } from '@x/kernel/window';
import { copyBack, expandMeasured } from '../expand';
import { readLimit } from '../options';
import { FAR_TAG, FORMAT, NEAR_TAG } from './constants';

function expand(input: Uint8Array, output?: Uint8Array): number {
  let size = 0;
  let from = 0;
  while (from + 1 < input.length) {
    let low = input[from];
    const tag = input[from + 1];
    const itemSize = tag !== NEAR_TAG && tag !== FAR_TAG ? 2 : low && tag === FAR_TAG ? 4 : 3;
    if (itemSize > 2) {
      if (from + itemSize > input.length) throw truncated(FORMAT, 'the rest of a copy or an escape', input.length);
      const field = input[from + 2];
      if (low) {
        const distance = tag === NEAR_TAG ? 2 * field : size - 2 * (field | (input[from + 3] << 8));
        if (distance <= 0 || distance > size) {
          throw new CodecError('CORRUPT', FORMAT, `a copy starts outside the ${size} bytes decoded so far`, from);
        }
        if (output) copyBack(output, size, distance, 2 * low);
        size += 2 * low;
        from += itemSize;
        continue;
      }
      low = field;
    }
    if (output) {
      output[size] = low;
      output[size + 1] = tag;
    }
    size += 2;
    from += itemSize;
  }
  if (output && from < input.length) output[size] = input[from];
  return size + input.length - from;
}

/**
 * Decodes all of `data` as Carmack compression, and returns a new buffer. Take off the size word that GAMEMAPS puts in
 * front.
 * @throws {CodecError} `CORRUPT` for a copy from outside the output; `TRUNCATED` if the data ends inside a copy;
 * `LIMIT` beyond `maxOutputSize`.
 * @example
 * const rlew = decompressCarmack(plane.subarray(2));
 */
export function decompressCarmack(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const maxOutputSize = readLimit(FORMAT, options);
  return expandMeasured(FORMAT, maxOutputSize, (output) => expand(input, output));
}

/**
 * Decodes all of `data` into `output`, and returns how many bytes were `written` and `consumed`.
 * @throws {CodecError} As `decompressCarmack` does, and `OUTPUT_TOO_SMALL`. `output` is then untouched.
 */
export function decompressCarmackInto(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  const input = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  const maxOutputSize = readLimit(FORMAT, options);
  const written = expand(input);
  checkFit(FORMAT, written, maxOutputSize, target);
  expand(apartFrom(target, input), target);
  return { written, consumed: input.length };
}
