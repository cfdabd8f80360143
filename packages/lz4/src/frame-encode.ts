import { concat, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkSize,
  type OptionSpecs,
  readOptions,
  type WithDefaults,
} from '@x/contract';
import { Xxhash32, xxhash32 } from '@x/crypto/xxhash32';
import { BLOCK_OPTIONS, type BlockCompressOptions } from './block-encode';
import { MAX_FRAME_BLOCK, SKIPPABLE_MAGIC, STORED } from './constants';
import { writeHeader } from './frame-header';
import { encodeAll, type Framing } from './framing';
import { DICTIONARY_ID, dictionaryOf, History } from './history';
import { type Tuning, tuningOf } from './levels';
import { uint } from './words';

const FORMAT = 'lz4';
/** A header with both optional fields, the end mark and the content checksum. */
const MAX_FRAME_OVERHEAD = 19 + 4 + 4;
/** The length and the checksum. */
const MAX_BLOCK_OVERHEAD = 4 + 4;

export interface CompressOptions extends BlockCompressOptions {
  /** The input is cut into blocks of this many bytes: any size up to 4 MiB, the default. */
  blockSize?: number;
  /** `false` lets a block copy from those before it. That is smaller, but Kafka and npm `lz4` cannot read it. */
  independentBlocks?: boolean;
  /** A checksum after each block. Off by default. */
  blockChecksum?: boolean;
  /** A checksum of the plain data at the end. On by default. */
  contentChecksum?: boolean;
  /** States the plain size in the header. Off by default. */
  contentSize?: boolean;
  /** Written to the header, to tell the reader which dictionary to use. */
  dictionaryId?: number;
  /** Starts a new frame after this many blocks. */
  blocksPerFrame?: number;
}

export const FRAME_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...BLOCK_OPTIONS,
    blockSize: { type: 'integer', min: 1, max: MAX_FRAME_BLOCK, default: MAX_FRAME_BLOCK, help: 'plain bytes a block' },
    independentBlocks: { type: 'boolean', default: true, help: 'no block copies from an earlier one' },
    blockChecksum: { type: 'boolean', default: false, help: 'a checksum after each block' },
    contentChecksum: { type: 'boolean', default: true, help: 'a checksum of the plain data' },
    contentSize: { type: 'boolean', default: false, help: 'state the plain size in the header' },
    dictionaryId: DICTIONARY_ID,
    blocksPerFrame: { type: 'integer', min: 1, help: 'start a new frame after this many blocks' },
  }) as const satisfies OptionSpecs<CompressOptions>)();

export type FrameSettings = WithDefaults<CompressOptions, typeof FRAME_OPTIONS>;

export class FrameWriter implements Framing {
  readonly format = FORMAT;
  readonly blockSize: number;
  readonly tuning: Tuning;
  private readonly blocksPerFrame: number;
  private readonly dictionary: Uint8Array | undefined;
  private earlier: History | undefined;
  private hash: Xxhash32 | undefined;
  /** Of the frames that are full, and not yet written to their end. */
  private readonly checksums: number[] = [];
  /** Blocks that have been remembered, and blocks that have been written. Threads keep the first ahead. */
  private begun = 0;
  private written = 0;
  private plainSize = 0;

  /** `size` is that of all the input, and is needed for `contentSize`. */
  constructor(
    private readonly settings: FrameSettings,
    private readonly size?: number,
  ) {
    this.blockSize = settings.blockSize;
    this.tuning = tuningOf(settings);
    this.blocksPerFrame = settings.blocksPerFrame ?? Number.MAX_SAFE_INTEGER;
    this.hash = settings.contentChecksum ? new Xxhash32() : undefined;
    // A copy, since a stream outlives the call that gave the dictionary.
    this.dictionary = dictionaryOf(FORMAT, settings.dictionary)?.slice();
  }

  history(): Uint8Array | undefined {
    return this.earlier?.bytes ?? this.dictionary;
  }

  remember(plain: Uint8Array): void {
    this.hash?.update(plain);
    if (++this.begun % this.blocksPerFrame === 0) {
      this.earlier = undefined;
      if (this.hash) {
        this.checksums.push(this.hash.digest());
        this.hash = new Xxhash32();
      }
    } else if (!this.settings.independentBlocks && plain.length !== this.size) {
      this.earlier ??= new History(this.dictionary);
      this.earlier.add(plain);
    }
  }

  wrap(plain: Uint8Array, block: Uint8Array): Uint8Array[] {
    const pieces: Uint8Array[] = [];
    if (this.written % this.blocksPerFrame === 0) {
      if (this.written) this.closeFrame(pieces);
      this.openFrame(pieces);
    }
    this.written++;
    this.plainSize += plain.length;
    if (this.plainSize > (this.size ?? Infinity)) throw this.wrongSize();
    const payload = block.length < plain.length ? block : plain;
    pieces.push(uint(payload.length + (payload === plain ? STORED : 0)), payload);
    if (this.settings.blockChecksum) pieces.push(uint(xxhash32(payload)));
    return pieces;
  }

  close(): Uint8Array[] {
    if (this.plainSize < (this.size ?? 0)) throw this.wrongSize();
    const pieces: Uint8Array[] = [];
    if (!this.written) this.openFrame(pieces);
    this.closeFrame(pieces);
    return pieces;
  }

  private wrongSize(): CodecError {
    const message = `contentSize is ${this.size}, but ${this.plainSize} bytes were written`;
    return new CodecError('INVALID_ARGUMENT', FORMAT, message);
  }

  private openFrame(pieces: Uint8Array[]): void {
    const { blockSize, independentBlocks, blockChecksum, contentChecksum, contentSize, dictionaryId } = this.settings;
    const size = contentSize ? Math.min((this.size ?? 0) - this.plainSize, blockSize * this.blocksPerFrame) : undefined;
    pieces.push(writeHeader({ blockSize, independentBlocks, blockChecksum, contentChecksum, size, dictionaryId }));
  }

  private closeFrame(pieces: Uint8Array[]): void {
    pieces.push(uint(0));
    if (this.hash) pieces.push(uint(this.checksums.shift() ?? this.hash.digest()));
  }
}

/**
 * Compresses `data` as a frame, the format of `.lz4` files, in a new buffer.
 *
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * writeFileSync('save.lz4', compress(plain, { level: 9 }));
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const input = toBytes(FORMAT, data);
  return encodeAll(new FrameWriter(readOptions(FORMAT, options, FRAME_OPTIONS), input.length), input);
}

/**
 * @returns The most bytes that `compress` returns for `size` bytes of data with these options.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad size or option.
 */
export function compressBound(size: number, options?: CompressOptions): number {
  checkSize(FORMAT, size);
  const { blockSize, blocksPerFrame = Infinity } = readOptions(FORMAT, options, FRAME_OPTIONS);
  const blocks = Math.ceil(size / blockSize);
  return size + blocks * MAX_BLOCK_OVERHEAD + (Math.ceil(blocks / blocksPerFrame) || 1) * MAX_FRAME_OVERHEAD;
}

export interface SkippableOptions {
  /** The low four bits of the magic number. 0 by default. */
  id?: number;
}

const SKIPPABLE_OPTIONS = {
  id: { type: 'integer', max: 15, default: 0, help: 'low bits of the magic number' },
} as const;

/**
 * Wraps `data` in a frame that decoders skip. You may put it before, between or after other frames.
 * @returns The frame, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad `id`, and `LIMIT` if `data` is too large for a frame.
 */
export function createSkippableFrame(data: BytesLike, options?: SkippableOptions): Bytes {
  const { id } = readOptions(FORMAT, options, SKIPPABLE_OPTIONS);
  const bytes = toBytes(FORMAT, data);
  if (bytes.length > 0xffffffff) throw new CodecError('LIMIT', FORMAT, 'a skippable frame holds less than 4 GiB');
  return concat(FORMAT, [uint(SKIPPABLE_MAGIC + id), uint(bytes.length), bytes]);
}
