// The byte RLE of Commander Keen 1-3 and Dangerous Dave.
import { allocate, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  invalidArgument,
  LIMIT_OPTIONS,
  type LimitOptions,
  readOptions,
} from '@x/contract';
import { copyBytes, expandMeasured, fillBytes } from '../expand';
import { INT32_MAX, integer } from '../options';
import { type PacketLayout, packetsBound, writePackets } from './packets';

export interface RleIdOptions {
  /** Plain bytes in a chunk, which no packet may cross. 65280 by default. */
  chunkLength?: number;
}

export interface RleIdDecodeOptions extends RleIdOptions, LimitOptions {
  /** Cuts a longer result to this many bytes. 0, the default, cuts nothing. */
  outputLength?: number;
}

const FORMAT = 'cmp-rle-id';
const LAYOUT: PacketLayout = { maxRun: 130, maxLiterals: 128, runBias: -3, literalBias: 127 };
/** The game keeps its place as a segment, so a chunk starts on a multiple of this. */
const PARAGRAPH = 16;

export const RLE_ID_OPTIONS = { chunkLength: /* @__PURE__ */ integer(0xff00, 1, INT32_MAX, 'plain bytes in a chunk') };
export const RLE_ID_DECODE_OPTIONS = /* @__PURE__ */ (() => ({
  ...RLE_ID_OPTIONS,
  outputLength: integer(0, 0, INT32_MAX, 'cut a longer result to this many bytes; 0 for no cut'),
  ...LIMIT_OPTIONS,
}))();

function expand(input: Uint8Array, chunkLength: number, output?: Uint8Array): number {
  let base = 0;
  let position = 0;
  let size = 0;
  // These streams sit in padded slots, so a last packet that is cut short is no fault.
  for (let from = 0; from + 1 < input.length; ) {
    const control = input[from++];
    if (control < 0x80) {
      if (output) fillBytes(output, position, input[from], control - LAYOUT.runBias);
      position += control - LAYOUT.runBias;
      from++;
    } else {
      const count = Math.min(control - LAYOUT.literalBias, input.length - from);
      if (output) copyBytes(output, position, input, from, count);
      position += count;
      from += count;
    }
    if (position > size) size = position;
    if (size - base >= chunkLength) position = base = size - (size % PARAGRAPH);
  }
  return size;
}

/**
 * Decodes all of `data` as id Software's byte RLE, and returns a new buffer. Take off the plain size that game files
 * put in front.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond `maxOutputSize`.
 */
export function decompressRleId(data: BytesLike, options?: RleIdDecodeOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { chunkLength, outputLength, maxOutputSize } = readOptions(FORMAT, options, RLE_ID_DECODE_OPTIONS);
  return expandMeasured(FORMAT, maxOutputSize, (output) =>
    Math.min(expand(input, chunkLength, output), outputLength || Infinity),
  );
}

/**
 * Compresses `data` as id Software's byte RLE, and returns a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for data longer than one chunk, unless `chunkLength` is a multiple of 16.
 */
export function compressRleId(data: BytesLike, options?: RleIdOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { chunkLength } = readOptions(FORMAT, options, RLE_ID_OPTIONS);
  if (input.length > chunkLength && chunkLength % PARAGRAPH) {
    throw invalidArgument(FORMAT, 'chunkLength', 'a multiple of 16 for data longer than a chunk', chunkLength);
  }
  const output = allocate(FORMAT, packetsBound(input.length, Math.ceil(input.length / chunkLength), LAYOUT));
  let position = 0;
  for (let from = 0; from < input.length; from += chunkLength) {
    position = writePackets(input.subarray(from, from + chunkLength), output, position, LAYOUT);
  }
  return output.slice(0, position);
}
