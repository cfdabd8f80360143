import { allocate, toBytes } from '@x/bitio';
import { takeInto } from '@x/bitio/gather';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkLimit,
  checkRoom,
  type IntoResult,
  LIMIT_OPTIONS,
  type LimitOptions,
  readOptions,
} from '@x/contract';
import { hinted } from '@x/framing/hints';
import { formatByMagic } from '@x/framing/magics';
import { apartFrom } from '@x/kernel/window';
import { MAX_SIZE_BYTES } from './constants';
import { sniffHadoop } from './detect';
import { declaredSize, decodeElements, decodeWhole } from './elements';
import { parseHeader } from './header';

const FORMAT = 'snappy';

function checkedSize(input: Uint8Array, options: LimitOptions | undefined): number {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  // Read as raw Snappy, the magic numbers of its containers copy from before the start, so no sound data begins with one.
  if (formatByMagic(input)?.startsWith(FORMAT)) {
    throw new CodecError('BAD_MAGIC', FORMAT, 'expected raw Snappy, found a container around it', 0);
  }
  checkLimit(FORMAT, parseHeader(FORMAT, input).size, maxOutputSize);
  return declaredSize(input);
}

/**
 * Decodes raw Snappy. It has no checksum, so damage can go unseen.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT` (also for bytes after the last element), `LIMIT`, or `BAD_MAGIC` for a
 * container around Snappy. The error's `looksLike` then says which.
 * @example
 * const plain = decompress(page, { maxOutputSize: 1_000_000 });
 */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  const decode = (input: Uint8Array): Bytes => {
    const output = allocate(FORMAT, checkedSize(input, options));
    decodeWhole(input, output);
    return output;
  };
  return hinted(FORMAT, data, decode, sniffHadoop);
}

/**
 * Decodes the raw Snappy at the start of `data` into `output`. Other bytes may follow it.
 *
 * @returns How many bytes were written, and how many of `data` the stream took up.
 * @throws {CodecError} As `decompress` does, and `OUTPUT_TOO_SMALL`. `output` may then hold part of the result.
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return hinted(FORMAT, data, (input) => {
    const target = toBytes(FORMAT, output, 'output');
    const written = checkedSize(input, options);
    checkRoom(FORMAT, written, target);
    // No element takes more than six bytes for each that it gives, so no more of a large file is ever copied.
    const source = apartFrom(target, input.subarray(0, MAX_SIZE_BYTES + written * 6));
    return { written, consumed: decodeElements(source, takeInto(target)) };
  });
}
