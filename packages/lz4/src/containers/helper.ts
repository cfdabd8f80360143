// IonKiwi's `LZ4Helper.Custom`: the number of passes, the plain size behind its width, then the payload.

import { concat, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, type LimitOptions, readOptions } from '@x/contract';
import { blockBound, MAX_EXPANSION } from '../constants';
import { checkDeclared, decodeDeclared } from '../declared';
import { encodeBlock } from '../encoder';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from '../levels';
import { decodeUnsized } from '../output';
import { uint } from '../words';
import { decodeContainer } from './common';

const FORMAT = 'lz4-helper';
const SECOND_PASS_LEVEL = 9;
const MAX_WIDTH = 8;

export interface HelperOptions extends LevelOptions {
  /** With 2, the block is compressed once more, at level 9. */
  passes?: 1 | 2;
}

export const HELPER_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...LEVEL_OPTIONS,
    passes: { type: 'integer', min: 1, max: 2, default: 1, help: 'with 2, the block is compressed again' },
  }) as const)();

/**
 * Compresses `data` as IonKiwi's `LZ4Helper.Custom.Compress` does. IonKiwi's reader refuses empty content.
 *
 * @returns The container, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than one block holds.
 */
export function compressHelper(data: BytesLike, options?: HelperOptions): Bytes {
  const settings = readOptions(FORMAT, options, HELPER_OPTIONS);
  const plain = toBytes(FORMAT, data);
  let payload = encodeBlock(FORMAT, plain, tuningOf(settings));
  if (settings.passes === 2) payload = encodeBlock(FORMAT, payload.slice(), tuningOf({ level: SECOND_PASS_LEVEL }));
  let width = 0;
  while (plain.length >= 256 ** width) width++;
  return concat(FORMAT, [Uint8Array.of(settings.passes, width), uint(plain.length, width), payload]);
}

/**
 * Decodes what IonKiwi's `LZ4Helper.Custom.Compress` wrote. Bytes after the block are an error.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT` or `LIMIT`.
 */
export function decompressHelper(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, data, options, (input, maxOutputSize) => {
    const { bytes } = input;
    const passes = input.uint(1, 'the header');
    if (passes < 1 || passes > 2) throw new CodecError('CORRUPT', FORMAT, `expected 1 or 2 passes, found ${passes}`, 0);
    const width = input.uint(1, 'the rest of the header');
    if (width > MAX_WIDTH) {
      throw new CodecError('CORRUPT', FORMAT, `expected a size of at most ${MAX_WIDTH} bytes, found ${width}`, 1);
    }
    const size = input.uint(width, 'the plain size');
    if (passes === 1) return decodeDeclared(FORMAT, bytes, input.at, size, maxOutputSize);

    checkDeclared(FORMAT, size, input.available * MAX_EXPANSION, maxOutputSize);
    const most = blockBound(size);
    const inner = decodeUnsized(FORMAT, input.available, (decoder) => {
      if (decoder.decode(bytes, input.at, bytes.length, most) > most) {
        throw new CodecError('CORRUPT', FORMAT, `expected an inner block of at most ${most} bytes`, decoder.at);
      }
    });
    return decodeDeclared(FORMAT, inner, 0, size, maxOutputSize);
  });
}
