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

/** Decodes into a new buffer, up to `size` or the last whole item. Without `size`, no damage can be noticed. */
export function decompressLzss(data: BytesLike, options?: LzssDecodeOptions): Bytes {
  return decodeAll(prepare(data, options));
}

/** Decodes into `output`. Give `size` if other bytes follow the stream. After an error, `output` may hold part of it. */
export function decompressLzssInto(data: BytesLike, output: BytesLike, options?: LzssDecodeOptions): IntoResult {
  return decodeInto(prepare(data, options), toBytes(FORMAT, output, 'output'));
}
