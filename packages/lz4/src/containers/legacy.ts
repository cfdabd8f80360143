// The frame of `lz4 -l`, as in Linux kernel images: a magic number, then independent blocks with their lengths.

import { ByteReader, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, type LimitOptions, readOptions } from '@x/contract';
import { LEGACY_BLOCK, LEGACY_MAGIC } from '../constants';
import { decodeFrames } from '../frame-decode';
import { badMagic } from '../frame-header';
import { skipLegacyFrame } from '../frame-list';
import { encodeAll, type Framing } from '../framing';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from '../levels';
import { readUint, uint } from '../words';
import { decodeContainer } from './common';

const FORMAT = 'lz4-legacy';

export interface LegacyOptions extends LevelOptions {
  /** Puts the plain size after the frame, as the build of a Linux kernel does. */
  appendSize?: boolean;
}

export const LEGACY_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...LEVEL_OPTIONS,
    appendSize: { type: 'boolean', default: false, help: 'end with the plain size, as a Linux kernel needs' },
  }) as const)();

export function checkLegacyMagic(input: ByteReader): void {
  if (input.available >= 4 && readUint(input.bytes, input.at) !== LEGACY_MAGIC) throw badMagic(input, '02 21 4c 18');
}

export function legacyFraming(options: LegacyOptions | undefined): Framing {
  const settings = readOptions(FORMAT, options, LEGACY_OPTIONS);
  const magic = [uint(LEGACY_MAGIC)];
  let size = 0;
  return {
    format: FORMAT,
    blockSize: LEGACY_BLOCK,
    tuning: tuningOf(settings),
    wrap(plain, block) {
      size += plain.length;
      return [...magic.splice(0), uint(block.length), block];
    },
    close: () => (settings.appendSize ? [...magic, uint(size)] : magic),
  };
}

function firstFrameOf(file: BytesLike): ReturnType<typeof skipLegacyFrame> {
  const input = new ByteReader(FORMAT, toBytes(FORMAT, file));
  checkLegacyMagic(input);
  input.skip(4, 'the magic number');
  return skipLegacyFrame(input);
}

export function legacyLayout(file: BytesLike): LegacyOptions {
  return firstFrameOf(file).hasSizeWord ? { appendSize: true } : {};
}

export function lostLegacyLayout(file: BytesLike): string[] {
  const { zeros } = firstFrameOf(file);
  return zeros ? [`the ${zeros} zero bytes after the frame`] : [];
}

/**
 * Compresses `data` as a legacy frame, as `lz4 -l` does.
 *
 * @returns The frame, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressLegacy(data: BytesLike, options?: LegacyOptions): Bytes {
  return encodeAll(legacyFraming(options), toBytes(FORMAT, data));
}

/**
 * Decodes a legacy frame, and any frames after it. The frame may be followed by its plain size, as in a Linux kernel,
 * and by zeros, as in a padded ramdisk. A cut between two blocks cannot be noticed.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT` or `LIMIT`.
 */
export function decompressLegacy(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, data, options, (input, maxOutputSize) => {
    checkLegacyMagic(input);
    return decodeFrames(FORMAT, input.bytes, { maxOutputSize });
  });
}
