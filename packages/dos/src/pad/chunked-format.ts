// `pad-chunked` with an inner format named by its id. It lives apart from `mapChunks` because it needs every format.

import { equalBytes, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  type CodecFormat,
  checkLimit,
  invalidArgument,
  readOptions,
} from '@x/contract';
import { CHUNK_OPTIONS, type ChunkOptions, mapChunks } from './chunked';

export interface ChunkedFormatOptions extends ChunkOptions {
  /** The id of a format of this package, run on each chunk with its default options. Not with `callback`. */
  format?: string;
}

const FORMAT = 'pad-chunked';

export const CHUNKED_FORMAT_OPTIONS = /* @__PURE__ */ (() =>
  ({ ...CHUNK_OPTIONS, format: { type: 'string', help: 'id of a DOS format to run on each chunk' } }) as const)();

function read(formats: readonly CodecFormat[], options: ChunkedFormatOptions | undefined) {
  const { format, ...values } = readOptions(FORMAT, options, CHUNKED_FORMAT_OPTIONS);
  if (format === undefined) return { values };
  if (values.callback) throw new CodecError('INVALID_ARGUMENT', FORMAT, 'give either format or callback, found both');
  const inner = formats.find(({ id }) => id === format);
  if (!inner?.encode) throw invalidArgument(FORMAT, 'format', 'the id of a DOS format that can be encoded', format);
  return { values, inner: inner as Required<CodecFormat> };
}

export function decodeChunked(formats: readonly CodecFormat[], data: BytesLike, options?: ChunkedFormatOptions): Bytes {
  const { values, inner } = read(formats, options);
  if (!inner) return mapChunks(data, values);
  const { maxOutputSize } = values;
  const callback = (chunk: Uint8Array): Bytes => inner.decode(chunk, { maxOutputSize });
  // What can expand is measured first, so that a bomb is refused before it has filled the memory.
  if (inner.id.startsWith('cmp-')) {
    const input = toBytes(FORMAT, data);
    for (let from = 0, size = 0; from < input.length; from += values.length) {
      size += callback(input.subarray(from, from + values.length)).length;
      checkLimit(FORMAT, size, maxOutputSize);
    }
  }
  return mapChunks(data, { ...values, callback });
}

/** Refuses a result that `decodeChunked` would not undo. */
export function encodeChunked(formats: readonly CodecFormat[], data: BytesLike, options?: ChunkedFormatOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { values, inner } = read(formats, options);
  if (!inner) return mapChunks(input, values);
  const output = mapChunks(input, { ...values, callback: (chunk) => inner.encode(chunk) });
  try {
    if (equalBytes(decodeChunked(formats, output, { ...options, maxOutputSize: input.length }), input)) return output;
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
  }
  const message =
    `the result would not decode, as decoding cuts it every ${values.length} bytes and ${inner.id} changes lengths; ` +
    'raise length, or pass a callback and decode the whole with the inner format';
  throw new CodecError('INVALID_ARGUMENT', FORMAT, message);
}
