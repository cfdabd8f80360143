import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, type IntoResult } from '@x/contract';
import { acquire } from '@x/kernel/host';
import type { Stop, WindowedDecoder } from '@x/kernel/window';
import { type Decoding, decodeAll, decodeInto } from '../bitstream/decode';
import kernel from './decode.kernel.ts?compiled';
import { DECODER_END, MAX_CODES, UNDEFINED_CODE } from './layout';
import { FORMAT, LZW_DECODE_OPTIONS, type LzwDecodeOptions, readLzwOptions, rulesOf } from './options';

type Exports = typeof import('./decode.kernel');

/** Each code makes a string at most one byte longer than any before. */
const DECODER: WindowedDecoder = { format: FORMAT, kernel, window: 0, overrun: MAX_CODES };

function checkEnd({ status, consumed }: Stop): void {
  if (status === UNDEFINED_CODE) {
    const message =
      'found a code that is not defined yet; the data is damaged, or the options are not those of its encoder';
    throw new CodecError('CORRUPT', FORMAT, message, consumed);
  }
}

function prepare(data: BytesLike, options: LzwDecodeOptions | undefined): Decoding {
  const bytes = toBytes(FORMAT, data);
  const values = readLzwOptions(options, LZW_DECODE_OPTIONS);
  acquire<Exports>(FORMAT, kernel, DECODER_END).run.setRules(...rulesOf(values));
  return {
    decoder: DECODER,
    input: { bytes, start: 0 },
    size: values.size,
    maxOutputSize: values.maxOutputSize,
    checkEnd,
  };
}

/**
 * Decodes LZW, and returns a new buffer. It stops at `size`, the end code or the last whole code, and ignores the rest.
 * @throws {CodecError} `CORRUPT` for an undefined code; `TRUNCATED` if there is less than `size`; `LIMIT` beyond
 * `maxOutputSize`.
 * @example
 * const plain = decompressLzw(packed, { preset: 'east-point' });
 */
export function decompressLzw(data: BytesLike, options?: LzwDecodeOptions): Bytes {
  return decodeAll(prepare(data, options));
}

/**
 * Decodes the LZW at the start of `data` into `output`, and returns how many bytes were `written` and `consumed`.
 * @throws {CodecError} As `decompressLzw` does, and `OUTPUT_TOO_SMALL`. `output` may then hold part of the result.
 */
export function decompressLzwInto(data: BytesLike, output: BytesLike, options?: LzwDecodeOptions): IntoResult {
  return decodeInto(prepare(data, options), toBytes(FORMAT, output, 'output'));
}
