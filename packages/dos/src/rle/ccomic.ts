// The RLE of Captain Comic's full-screen images: the size of a plane, then four planes.
import { allocate, toBytes, viewOf } from '@x/bitio';
import type { Measured } from '@x/bitio/into';
import {
  type Bytes,
  type BytesLike,
  type IntoResult,
  invalidArgument,
  type LimitOptions,
  truncated,
} from '@x/contract';
import { copyBytes, expandMeasured, fillBytes } from '../expand';
import { checkNoOptions, type NoOptions, readLimit } from '../options';
import { type PacketLayout, packetsBound, writePackets } from './packets';

const FORMAT = 'cmp-rle-ccomic';
const LAYOUT: PacketLayout = { maxRun: 127, maxLiterals: 127, runBias: 128, literalBias: 0 };
const HEADER_SIZE = 2;
const PLANES = 4;
const MAX_SIZE = PLANES * 0xffff;

function expand(input: Uint8Array, output?: Uint8Array): IntoResult {
  if (input.length < HEADER_SIZE) throw truncated(FORMAT, 'the size of a plane', input.length);
  const goal = PLANES * viewOf(input).getUint16(0, true);
  let size = 0;
  let from = HEADER_SIZE;
  while (goal ? size < goal : from + 1 < input.length) {
    const control = input[from++];
    const isRun = control >= LAYOUT.runBias;
    const count = control & 0x7f;
    const next = from + (isRun ? 1 : count);
    if (next > input.length) throw truncated(FORMAT, 'a whole packet', input.length);
    if (output && isRun) fillBytes(output, size, input[from], count);
    else if (output) copyBytes(output, size, input, from, count);
    size += count;
    from = next;
  }
  return { written: size, consumed: from };
}

/**
 * Decodes the four planes of a Captain Comic image, and returns a new buffer. As in the game, the last packet is
 * written whole even if it passes the end of the image, and bytes after it are ignored.
 * @throws {CodecError} `TRUNCATED` if the data ends early; `LIMIT` beyond `maxOutputSize`.
 */
export function decompressRleCcomic(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const maxOutputSize = readLimit(FORMAT, options);
  return expandMeasured(FORMAT, maxOutputSize, (output) => expand(input, output).written);
}

export function measureRleCcomic(data: BytesLike, options?: LimitOptions): Measured {
  return { plain: decompressRleCcomic(data, options), consumed: expand(toBytes(FORMAT, data)).consumed };
}

/**
 * Compresses the four planes of a Captain Comic image, and returns a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` unless the planes have equal sizes of at most 65535 bytes.
 */
export function compressRleCcomic(data: BytesLike, options?: NoOptions): Bytes {
  const input = toBytes(FORMAT, data);
  checkNoOptions(FORMAT, options);
  if (input.length % PLANES || input.length > MAX_SIZE) {
    throw invalidArgument(FORMAT, 'the size of the data', `a multiple of 4 up to ${MAX_SIZE}`, input.length);
  }
  const planeSize = input.length / PLANES;
  const output = allocate(FORMAT, HEADER_SIZE + packetsBound(input.length, PLANES, LAYOUT));
  viewOf(output).setUint16(0, planeSize, true);
  let position = HEADER_SIZE;
  for (let from = 0; from < input.length; from += planeSize) {
    position = writePackets(input.subarray(from, from + planeSize), output, position, LAYOUT);
  }
  return output.slice(0, position);
}
