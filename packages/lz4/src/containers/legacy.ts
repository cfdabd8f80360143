// The frame of `lz4 -l`, as in Linux kernel images: a magic number, then independent blocks with their lengths.

import type { ByteReader } from '@x/bitio';
import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, type LimitOptions, readOptions } from '@x/contract';
import { LEGACY_BLOCK, LEGACY_MAGIC } from '../constants';
import { decodeFrames } from '../frame-decode';
import { badMagic } from '../frame-header';
import { encodeAll, type Framing } from '../framing';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from '../levels';
import { readUint, uint } from '../words';
import { decodeContainer } from './common';

const FORMAT = 'lz4-legacy';

export function checkLegacyMagic(input: ByteReader): void {
  if (input.available >= 4 && readUint(input.bytes, input.at) !== LEGACY_MAGIC) throw badMagic(input, '02 21 4c 18');
}

export function legacyFraming(options: LevelOptions | undefined): Framing {
  const magic = [uint(LEGACY_MAGIC)];
  return {
    format: FORMAT,
    blockSize: LEGACY_BLOCK,
    tuning: tuningOf(readOptions(FORMAT, options, LEVEL_OPTIONS)),
    wrap: (_plain, block) => [...magic.splice(0), uint(block.length), block],
    close: () => magic,
  };
}

/** Compresses `data` as a legacy frame, in a new buffer. */
export function compressLegacy(data: BytesLike, options?: LevelOptions): Bytes {
  return encodeAll(legacyFraming(options), toBytes(FORMAT, data));
}

/** Decodes a legacy frame, and any frames after it, into a new buffer. A cut between two blocks cannot be noticed. */
export function decompressLegacy(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, data, options, (input, maxOutputSize) => {
    checkLegacyMagic(input);
    return decodeFrames(FORMAT, input.bytes, { maxOutputSize });
  });
}
