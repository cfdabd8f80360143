// IonKiwi's `LZ4MinimalFrameFormatStream`: linked blocks, each behind its length.

import type { ByteReader } from '@x/bitio';
import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, checkLimit, type LimitOptions, readOptions } from '@x/contract';
import { type BlockLimits, checkBlockSize, readLength } from '@x/framing/reading';
import type { Steps } from '@x/streams/steps';
import type { Decoder } from '../decoder';
import { encodeAll, type Framing } from '../framing';
import { History } from '../history';
import { MAX_BLOCK_INPUT } from '../kernels/block-format';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from '../levels';
import { uint } from '../words';
import { decodeChunks } from './common';

const FORMAT = 'lz4-minimal';
/** With small blocks, the ring has as many slots as fit in this. */
const DEFAULT_RING_SIZE = 0x20000;

/** Neither value is in the stream. IonKiwi's reader must be given the same; ours needs neither. */
export interface MinimalOptions extends LevelOptions {
  /** Plain bytes a block: 64 KiB by default. */
  blockSize?: number;
  /** Blocks in the reader's ring: by default as many as fit in 128 KiB, and at least 2. With 1, no block is linked. */
  ringBufferSlots?: number;
}

export const MINIMAL_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...LEVEL_OPTIONS,
    blockSize: { type: 'integer', min: 1, max: MAX_BLOCK_INPUT, default: 0x10000, help: 'plain bytes a block' },
    ringBufferSlots: { type: 'integer', min: 1, help: "blocks in the ring of IonKiwi's reader" },
  }) as const)();

export function minimalFraming(options: MinimalOptions | undefined): Framing {
  const settings = readOptions(FORMAT, options, MINIMAL_OPTIONS);
  const { blockSize, ringBufferSlots = Math.max(2, Math.floor(DEFAULT_RING_SIZE / blockSize)) } = settings;
  const history = new History();
  // The reader lays blocks end to end in its ring, and starts a new lap when a whole block might not fit.
  let position = 0;
  let lastLap = 0;
  return {
    format: FORMAT,
    blockSize,
    tuning: tuningOf(settings),
    history() {
      // What is safe to copy: this lap, and of the last one what this block cannot overwrite.
      const reach = Math.max(position, lastLap - blockSize);
      const { bytes } = history;
      return bytes.subarray(Math.max(0, bytes.length - reach));
    },
    remember(plain) {
      history.add(plain);
      position += plain.length;
      if (position + blockSize > blockSize * ringBufferSlots) [lastLap, position] = [position, 0];
    },
    wrap: (_plain, block) => [uint(block.length), block],
    close: () => [],
  };
}

export function* readMinimal(input: ByteReader, decoder: Decoder, limits: BlockLimits): Steps {
  const { maxOutputSize, maxBlockSize } = limits;
  for (;;) {
    yield 4;
    const length = input.available && readLength(input, 'the length of a block');
    if (!length) return;
    checkBlockSize(input, length, limits);
    yield length;
    const start = input.skip(length, 'the rest of a block');
    const most = Math.min(maxOutputSize - decoder.size, maxBlockSize);
    const size = decoder.decode(input.bytes, start, input.at, most, input.base);
    checkLimit(FORMAT, decoder.size, maxOutputSize);
    checkBlockSize(input, size, limits);
    if (!size) throw new CodecError('CORRUPT', FORMAT, 'expected a block with content, found none', input.base + start);
  }
}

/**
 * Compresses `data` as IonKiwi's minimal stream.
 *
 * @returns The container, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressMinimal(data: BytesLike, options?: MinimalOptions): Bytes {
  return encodeAll(minimalFraming(options), toBytes(FORMAT, data));
}

/**
 * Decodes IonKiwi's minimal stream. A length of 0 ends it, and what follows is ignored. A cut between two blocks
 * cannot be noticed.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT` or `LIMIT`.
 */
export function decompressMinimal(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeChunks(FORMAT, data, options, readMinimal);
}
