import { toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  checkFit,
  checkLimit,
  checkRoom,
  type IntoResult,
  type LimitOptions,
  MAX_OUTPUT_SIZE,
} from '@x/contract';
import { apartFrom } from '@x/kernel/window';
import { checkDeclared, decodeDeclared, decodeExactly, hintedBlock } from './declared';
import { DICTIONARY, type DictionaryOptions, dictionaryOf } from './history';
import { readDecodeOptions } from './options';
import { decodeInto, decodeUnsized } from './output';

const FORMAT = 'lz4-block';

export interface BlockDecompressOptions extends LimitOptions, DictionaryOptions {
  /** The plain size. The block must then decode to exactly this. */
  size?: number;
  /** Stop after `size` bytes, or when the output is full, and do not look at the rest of the block. */
  partial?: boolean;
}

export const BLOCK_DECODE_OPTIONS = {
  size: { type: 'integer', help: 'the plain size' },
  partial: { type: 'boolean', help: 'stop after size bytes' },
  dictionary: DICTIONARY,
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const;

/**
 * Decodes a raw block into a new buffer. Nothing marks the end of a block, so `data` must hold nothing else.
 *
 * @throws {CodecError} `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`. If the block may need a
 * dictionary, the error's `option` is `"dictionary"`.
 * @example
 * const plain = decompressBlock(block, { size: 4096 });
 */
export function decompressBlock(data: BytesLike, options?: BlockDecompressOptions): Bytes {
  const {
    size = Infinity,
    partial,
    dictionary,
    maxOutputSize,
  } = readDecodeOptions(FORMAT, options, BLOCK_DECODE_OPTIONS);
  const history = dictionaryOf(FORMAT, dictionary);
  return hintedBlock(FORMAT, data, history, (input) => {
    if (size < Infinity && !partial) return decodeDeclared(FORMAT, input, 0, size, maxOutputSize, history);
    const output = decodeUnsized(FORMAT, input.length, (decoder) => {
      decoder.restart(history);
      const decoded = decoder.decode(input, 0, input.length, Math.min(size - 1, maxOutputSize));
      checkLimit(FORMAT, Math.min(decoded, size), maxOutputSize);
    });
    return output.length > size ? output.slice(0, size) : output;
  });
}

/**
 * Decodes a raw block into `output`, which may be larger than needed. After an error, `output` may hold part of it.
 *
 * @returns The number of bytes `written` to `output`, and of bytes `consumed` from `data`.
 * @throws {CodecError} As `decompressBlock`, and `OUTPUT_TOO_SMALL`.
 */
export function decompressBlockInto(data: BytesLike, output: BytesLike, options?: BlockDecompressOptions): IntoResult {
  const { size, partial, dictionary, maxOutputSize } = readDecodeOptions(FORMAT, options, BLOCK_DECODE_OPTIONS);
  const history = dictionaryOf(FORMAT, dictionary);
  const whole = toBytes(FORMAT, output, 'output');
  if (size !== undefined && !partial) checkRoom(FORMAT, size, whole);
  const target = size === undefined ? whole : whole.subarray(0, size);
  return hintedBlock(FORMAT, data, history, (given) => {
    const input = apartFrom(target, given);
    const result = { written: target.length, consumed: input.length };
    decodeInto(FORMAT, target, (decoder) => {
      decoder.restart(history);
      if (size !== undefined && !partial) {
        checkDeclared(FORMAT, size, input.length, maxOutputSize);
        decodeExactly(decoder, input, 0, input.length, size);
        return;
      }
      const decoded = decoder.decode(
        input,
        0,
        input.length,
        Math.min(target.length - (partial ? 1 : 0), maxOutputSize),
      );
      result.written = partial ? Math.min(decoded, target.length) : decoded;
      result.consumed = Math.min(decoder.at, input.length);
      checkFit(FORMAT, result.written, maxOutputSize, target);
    });
    return result;
  });
}
