// xxHash64. A kernel takes the whole stripes, and the few steps that remain are done with big integers.
import { viewOf } from '@x/bitio';
import { acquire } from '@x/kernel/host';
import { FIRST_ADDRESS } from '@x/kernel/layout';
import kernel from './xxhash64.kernel.ts?compiled';

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;

const STRIPE_SIZE = 32;
const INPUT_STEP = 0x8000;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (wrap(value) >> (64n - bits));
const scramble = (word: bigint): bigint => rotate(word * PRIME_2, 31n) * PRIME_1;

function hashStripes(format: string, stripes: Uint8Array): bigint {
  const input = FIRST_ADDRESS + STRIPE_SIZE;
  const { run, bytes } = acquire<typeof import('./xxhash64.kernel')>(format, kernel, input + INPUT_STEP);
  const state = new BigUint64Array(bytes.buffer, FIRST_ADDRESS, 4);
  state.set([PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1]);
  for (let position = 0; position < stripes.length; position += INPUT_STEP) {
    const piece = stripes.subarray(position, position + INPUT_STEP);
    bytes.set(piece, input);
    run.mixStripes(FIRST_ADDRESS, input, input + piece.length);
  }
  const sum = rotate(state[0], 1n) + rotate(state[1], 7n) + rotate(state[2], 12n) + rotate(state[3], 18n);
  return state.reduce((hash, lane) => wrap((hash ^ scramble(lane)) * PRIME_1 + PRIME_4), sum);
}

/** xxHash64 with seed 0, unsigned. */
export function xxhash64(format: string, data: Uint8Array): bigint {
  const view = viewOf(data);
  let at = data.length - (data.length % STRIPE_SIZE);
  let hash = (at ? hashStripes(format, data.subarray(0, at)) : PRIME_5) + BigInt(data.length);
  for (; at + 8 <= data.length; at += 8)
    hash = rotate(hash ^ scramble(view.getBigUint64(at, true)), 27n) * PRIME_1 + PRIME_4;
  if (at + 4 <= data.length) {
    hash = rotate(hash ^ (BigInt(view.getUint32(at, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3;
    at += 4;
  }
  for (; at < data.length; at++) hash = rotate(hash ^ (BigInt(data[at]) * PRIME_5), 11n) * PRIME_1;
  hash = wrap(hash);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return hash ^ (hash >> 32n);
}
