// What npm `lz4` exports of its insides.
import { Xxhash32, xxhash32 } from '@x/crypto/xxhash32';
import { descriptorChecksum } from '../frame-header';
import { readUint } from '../words';
import { decodeBlock, encodeBlock, encodeBlockHC, encodeBound } from './blocks';

/** Adds `data` to a running checksum, or to a new one, and returns that. With `null` for `data`, returns its value. */
function streamChecksum(data: Uint8Array, state?: object | null): object;
function streamChecksum(data: null, state?: object | null): number;
function streamChecksum(data: Uint8Array | null, state?: object | null): object | number {
  const hash = state instanceof Xxhash32 ? state : new Xxhash32();
  if (!data) return hash.digest();
  hash.update(data);
  return hash;
}

export const utils = {
  descriptorChecksum,
  blockChecksum: xxhash32,
  streamChecksum,
  readUInt32LE: (bytes: Uint8Array, offset: number): number => readUint(bytes, offset),
  bindings: { compressBound: encodeBound, compress: encodeBlock, compressHC: encodeBlockHC, uncompress: decodeBlock },
};
