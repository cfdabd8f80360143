// The word RLE of id Software's maps: Commander Keen 4-6, Wolfenstein 3-D.
import { allocate, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, readOptions, truncated } from '@x/contract';
import { expandMeasured } from '../expand';
import { integer } from '../options';

export interface RlewOptions {
  /** The word that opens a run. 0xFEFE by default; map files keep theirs at the start of MAPHEAD. */
  code?: number;
}

const FORMAT = 'cmp-rlew-id';
/** The marker, a count and a value. */
const GROUP_SIZE = 6;
const MIN_RUN = 4;
const MAX_RUN = 0xffff;

export const RLEW_OPTIONS = { code: /* @__PURE__ */ integer(0xfefe, 0, 0xffff, 'the word that opens a run') };
export const RLEW_DECODE_OPTIONS = /* @__PURE__ */ (() => ({ ...RLEW_OPTIONS, ...LIMIT_OPTIONS }))();

/** From this many bytes on, a call into the engine beats a loop. */
const BULK_FROM = 256;

function fillWords(target: DataView, start: number, end: number, word: number): void {
  if (end - start < BULK_FROM) {
    for (let to = start; to < end; to += 2) target.setUint16(to, word, true);
  } else {
    target.setUint16(start, word, true);
    const words = new Uint16Array(target.buffer, start, (end - start) / 2);
    words.fill(words[0]);
  }
}

function expand(input: Uint8Array, code: number, output?: Uint8Array): number {
  const source = viewOf(input);
  const target = output && viewOf(output);
  let size = 0;
  let from = 0;
  while (from + 1 < input.length) {
    const word = source.getUint16(from, true);
    if (word !== code) {
      target?.setUint16(size, word, true);
      size += 2;
      from += 2;
      continue;
    }
    if (from + GROUP_SIZE > input.length) throw truncated(FORMAT, 'a count and a value after the marker', input.length);
    const end = size + 2 * source.getUint16(from + 2, true);
    if (target) fillWords(target, size, end, source.getUint16(from + 4, true));
    size = end;
    from += GROUP_SIZE;
  }
  if (output && from < input.length) output[size] = input[from];
  return size + input.length - from;
}

/**
 * Decodes all of `data` as id Software's word RLE, and returns a new buffer. An odd last byte is copied.
 * @throws {CodecError} `TRUNCATED` if the data ends inside a run; `LIMIT` beyond `maxOutputSize`.
 * @example
 * const plane = decompressRlew(stream, { code: 0xabcd });
 */
export function decompressRlew(data: BytesLike, options?: RlewOptions & LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { code, maxOutputSize } = readOptions(FORMAT, options, RLEW_DECODE_OPTIONS);
  return expandMeasured(FORMAT, maxOutputSize, (output) => expand(input, code, output));
}

/**
 * Compresses `data` to the same bytes as id's map editor, and returns a new buffer. An odd last byte is copied.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressRlew(data: BytesLike, options?: RlewOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { code } = readOptions(FORMAT, options, RLEW_OPTIONS);
  // At worst every other word is the marker: 8 bytes for 4.
  const output = allocate(FORMAT, 2 * input.length + GROUP_SIZE);
  const source = viewOf(input);
  const target = viewOf(output);
  const end = input.length - (input.length % 2);
  let position = 0;
  for (let from = 0; from < end; ) {
    const word = source.getUint16(from, true);
    let count = 1;
    for (from += 2; from < end && count < MAX_RUN && source.getUint16(from, true) === word; from += 2) count++;
    if (count >= MIN_RUN || word === code) {
      target.setUint16(position, code, true);
      target.setUint16(position + 2, count, true);
      position += 4;
      count = 1;
    }
    for (; count > 0; count--, position += 2) target.setUint16(position, word, true);
  }
  if (end < input.length) output[position++] = input[end];
  return output.slice(0, position);
}
