// The choices of id's map editor, TED5: the longest match that does not overlap its source, and the nearest of equals.
import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkSize } from '@x/contract';
import { checkNoOptions, type NoOptions } from '../options';
import { FAR_TAG, FORMAT, MAX_MATCH, MAX_NEAR_DISTANCE, NEAR_TAG } from './constants';
import { FarIndex, type Match } from './far-index';

const MIN_NEAR_MATCH = 2;
const MIN_FAR_MATCH = 3;
const HASH_BITS = 12;

/** For each position, the distance to the last one whose next two words hash alike, or 0 if that is not near. */
function linkPairs(words: Uint16Array): Uint8Array {
  const links = new Uint8Array(words.length);
  const last = new Int32Array(1 << HASH_BITS).fill(-MAX_NEAR_DISTANCE - 1);
  for (let position = 0; position + 1 < words.length; position++) {
    const hash = Math.imul(words[position] | (words[position + 1] << 16), 0x9e3779b1) >>> (32 - HASH_BITS);
    if (position - last[hash] <= MAX_NEAR_DISTANCE) links[position] = position - last[hash];
    last[hash] = position;
  }
  return links;
}

/** Sets `best` to the best near match. Where there is none, its length is below `MIN_NEAR_MATCH`. */
function findNear(words: Uint16Array, links: Uint8Array, position: number, best: Match): void {
  best.length = 0;
  for (let source = position; links[source]; ) {
    source -= links[source];
    if (position - source > MAX_NEAR_DISTANCE) return;
    const limit = Math.min(position - source, words.length - position);
    if (limit <= best.length || words[source + best.length] !== words[position + best.length]) continue;
    let length = 0;
    while (length < limit && words[source + length] === words[position + length]) length++;
    if (length > best.length) {
      best.length = length;
      best.source = source;
    }
  }
}

/**
 * Returns the most that `compressCarmack` writes for `size` bytes.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressCarmackBound(size: number): number {
  checkSize(FORMAT, size);
  return size + Math.floor(size / 2);
}

/**
 * Compresses `data` to the same bytes as id's map editor, and returns a new buffer. An odd last byte is copied.
 * @throws {CodecError} `INVALID_ARGUMENT` if `data` is not binary data.
 */
export function compressCarmack(data: BytesLike, options?: NoOptions): Bytes {
  const input = toBytes(FORMAT, data);
  checkNoOptions(FORMAT, options);
  const output = allocate(FORMAT, compressCarmackBound(input.length));
  const words = new Uint16Array(input.length / 2);
  for (let i = 0; i < words.length; i++) words[i] = input[2 * i] | (input[2 * i + 1] << 8);
  const links = linkPairs(words);
  const farIndex = new FarIndex(words);
  const best: Match = { length: 0, source: 0 };
  let size = 0;
  for (let position = 0; position < words.length; position += best.length) {
    findNear(words, links, position, best);
    // A source that is not near is `MAX_MATCH` or more back, so no copy from it can overlap.
    farIndex.admit(position - MAX_NEAR_DISTANCE);
    if (best.length < MAX_MATCH) farIndex.improve(position, best);
    const isNear = position - best.source <= MAX_NEAR_DISTANCE;
    if (best.length >= (isNear ? MIN_NEAR_MATCH : MIN_FAR_MATCH)) {
      output[size++] = best.length;
      output[size++] = isNear ? NEAR_TAG : FAR_TAG;
      output[size++] = isNear ? position - best.source : best.source;
      if (!isNear) output[size++] = best.source >> 8;
    } else {
      const high = words[position] >> 8;
      const isEscaped = high === NEAR_TAG || high === FAR_TAG;
      output[size++] = isEscaped ? 0 : words[position];
      output[size++] = high;
      if (isEscaped) output[size++] = words[position];
      best.length = 1;
    }
  }
  if (input.length % 2) output[size++] = input[input.length - 1];
  return output.slice(0, size);
}
