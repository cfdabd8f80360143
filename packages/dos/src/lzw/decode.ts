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

/** Decodes into a new buffer, up to `size`, the end code or the last whole code. Bytes after that are ignored. */
export function decompressLzw(data: BytesLike, options?: LzwDecodeOptions): Bytes {
  return decodeAll(prepare(data, options));
}

/** Decodes the stream at the start of `data` into `output`. After an error, `output` may hold part of it. */
export function decompressLzwInto(data: BytesLike, output: BytesLike, options?: LzwDecodeOptions): IntoResult {
  return decodeInto(prepare(data, options), toBytes(FORMAT, output, 'output'));
}
