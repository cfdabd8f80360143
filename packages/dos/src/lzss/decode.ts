import { toBytes } from '@x/bitio';
import type { Bytes, BytesLike, IntoResult } from '@x/contract';
import { acquire } from '@x/kernel/host';
import { type Decoding, decodeAll, decodeInto } from '../bitstream/decode';
import { PUMP_END } from '../bitstream/layout';
import kernel from './decode.kernel.ts?compiled';
import {
  FORMAT,
  LZSS_DECODE_OPTIONS,
  type LzssDecodeOptions,
  layoutOf,
  longestMatch,
  readLzssOptions,
} from './options';

type Exports = typeof import('./decode.kernel');

function prepare(data: BytesLike, options: LzssDecodeOptions | undefined): Decoding {
  const bytes = toBytes(FORMAT, data);
  const values = readLzssOptions(options, LZSS_DECODE_OPTIONS);
  const window = 1 << values.sizeDistance;
  acquire<Exports>(FORMAT, kernel, PUMP_END).run.setLayout(...layoutOf(values));
  return {
    decoder: { format: FORMAT, kernel, window, overrun: longestMatch(values), mode: Number(values.bitstream) },
    input: { bytes, start: 0, history: new Uint8Array(window).fill(values.prefillByte) },
    size: values.size,
    maxOutputSize: values.maxOutputSize,
  };
}

/**
 * Decodes LZSS up to `size` or the last whole item, and returns a new buffer. Any bytes are a valid stream, so damage
 * goes unnoticed without `size`.
 * @throws {CodecError} `TRUNCATED` if there is less than `size`; `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond
 * `maxOutputSize`.
 * @example
 * const plain = decompressLzss(packed, { preset: 'lost-vikings', size: 4096 });
 */
export function decompressLzss(data: BytesLike, options?: LzssDecodeOptions): Bytes {
  return decodeAll(prepare(data, options));
}

/**
 * Decodes LZSS into `output`, and returns how many bytes were `written` and `consumed`. Give `size` if other bytes
 * follow the stream.
 * @throws {CodecError} As `decompressLzss` does, and `OUTPUT_TOO_SMALL`. `output` may then hold part of the result.
 */
export function decompressLzssInto(data: BytesLike, output: BytesLike, options?: LzssDecodeOptions): IntoResult {
  return decodeInto(prepare(data, options), toBytes(FORMAT, output, 'output'));
}
