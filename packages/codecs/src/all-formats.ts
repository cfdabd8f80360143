// The functions of the main entry point: those of `/core`, over every format.
import type { ArchiveBuilder, ArchiveSource } from '@x/archive';
import type { Bytes, BytesLike, LimitOptions } from '@x/contract';
import { decodeWith, encodeWith } from './codec';
import { type DetectOptions, detectWith } from './detect';
import { formats } from './formats';
import { createArchiveWith } from './layers/create';
import { inspectWith } from './layers/inspect';
import { openArchiveWith } from './layers/open';
import type { Layer, LayerCreateOptions, LayeredArchive, LayerOpenOptions, PeelOptions } from './layers/types';
import { insertWith } from './scan/insert';
import { scanWith } from './scan/scan';
import type { Hit, InsertOptions, ScanOptions } from './scan/types';
import type {
  ArchiveId,
  CodecId,
  CreateOptions,
  DecodeOptions,
  Detection,
  EncodeOptions,
  FormatId,
  OpenOptions,
} from './types';

/**
 * Lists the formats that `data` may be in.
 *
 * @returns The candidates, best first, each with any options that decoding needs. Empty if no format fits.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad argument. No content makes it throw.
 * @example
 * const [best] = detect(file, { name: 'map.prs' });
 * const plain = decode(best.format, file, best.options);
 */
export function detect(data: BytesLike, options?: DetectOptions): Detection[] {
  return detectWith(formats, data, options);
}

/**
 * Encodes `data` in the format with this id, as the format's own package does.
 *
 * @returns A new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for an unknown id or a bad option, and `UNSUPPORTED` for a format that can
 * only be decoded.
 * @example
 * const file = encode('yaz0', plain, { level: 'max' });
 */
export function encode<Id extends CodecId>(format: Id, data: BytesLike, options?: EncodeOptions<Id>): Bytes {
  return encodeWith(formats, format, data, options);
}

/**
 * Decodes `data` from the format with this id, as the format's own package does.
 *
 * @returns A new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT` or `CHECKSUM` for bad data, `LIMIT` past `maxOutputSize`,
 * and `INVALID_ARGUMENT` for an unknown id or a bad option.
 * @example
 * const plain = decode('yaz0', file);
 */
export function decode<Id extends CodecId>(format: Id, data: BytesLike, options?: DecodeOptions<Id>): Bytes;
/** Decodes with a format and options that `detect` gave. An archive's id is `INVALID_ARGUMENT`. */
export function decode(format: FormatId, data: BytesLike, options?: LimitOptions): Bytes;
export function decode(format: FormatId, data: BytesLike, options?: object): Bytes {
  return decodeWith(formats, format, data, options);
}

/**
 * Lists the layers of a file: each compression that comes off it, and last the archive inside, if there is one.
 *
 * @returns The layers, outermost first. Empty for a file that has none, or whose compression is damaged.
 * @throws {CodecError} `LIMIT` past 8 layers or `maxOutputSize`, and `INVALID_ARGUMENT` for a bad argument.
 * @example
 * inspect(file, { name: 'course.szs' }).map(({ format }) => format); // ['yaz0', 'u8']
 */
export function inspect(data: BytesLike, options?: PeelOptions): Layer<FormatId>[] {
  return inspectWith(formats, data, options) as Layer<FormatId>[];
}

/**
 * Opens an archive, through any compression around it. With `deep`, the archives inside it are folders, and compressed
 * entries read as plain. Without `format` it is detected, and options that belong to another archive format are
 * ignored, so one call with a key opens any archive.
 *
 * @returns The open archive, which the caller closes.
 * @throws {CodecError} `BAD_MAGIC` if it is not an archive, `TRUNCATED` or `CORRUPT` if it is damaged, `KEY_REQUIRED`,
 * `WRONG_KEY` or `DICTIONARY_REQUIRED` for want of an option, and `LIMIT` past 8 layers or `maxOutputSize`.
 * @example
 * const rom = await openArchive(file, { deep: true });
 * const text = await rom.read('data/talk.narc/00003.bin');
 */
export function openArchive<Id extends ArchiveId = ArchiveId>(
  source: ArchiveSource,
  options?: { format?: Id } & OpenOptions<Id> & LayerOpenOptions,
): Promise<LayeredArchive<Id>> {
  return openArchiveWith(formats, source, options);
}

/**
 * Starts an archive to fill and write: an empty one, or with `from` a copy of an open archive. Every layer that `from`
 * was opened through is put back, and a layer in which nothing changed keeps its bytes.
 *
 * @returns A builder. It reads no content until its `bytes()` or `stream()` is called.
 * @throws {CodecError} `INVALID_ARGUMENT` for an unknown id or a bad option.
 * @example
 * const edited = await createArchive(track.format, { from: track }).set('course.kmp', kmp).bytes();
 * const fresh = await createArchive('u8', { wrap: { format: 'yaz0' } }).set('course.kmp', kmp).bytes();
 */
export function createArchive<Id extends ArchiveId>(
  format: Id,
  options?: CreateOptions<Id> & LayerCreateOptions<CodecId>,
): ArchiveBuilder {
  return createArchiveWith(formats, format, options);
}

/**
 * Finds the compressed streams inside a file that has no table of them, such as a GBA or N64 ROM.
 *
 * @returns The streams in order of offset. They do not overlap. To decode one from an N64 image, see `unswapN64`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad argument. No content makes it throw.
 * @example
 * for (const { format, offset, size } of scan(rom)) show(decode(format, rom.subarray(offset, offset + size)));
 */
export function scan(data: BytesLike, options?: ScanOptions<CodecId>): Hit<CodecId>[] {
  return scanWith(formats, data, options);
}

/**
 * Replaces the compressed stream at `offset`. `content` is plain data, and is compressed as the old stream was.
 *
 * @returns A copy of `data`, of the same length. Only the stream's own bytes differ, or with `moveTo` its new place and
 * the pointers to it.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if the new stream does not fit, `LIMIT` if `content` is longer than the old
 * content, `NOT_FOUND` if no pointer leads to a stream that is to move, `INVALID_ARGUMENT` for a bad argument, and
 * `BAD_MAGIC`, `TRUNCATED`, `CORRUPT` or `CHECKSUM` if there is no sound stream at `offset`.
 * @example
 * const patched = insert(rom, 0x1a2b00, tiles, { onWarning: console.warn });
 */
export function insert(data: BytesLike, offset: number, content: BytesLike, options?: InsertOptions<CodecId>): Bytes {
  return insertWith(formats, data, offset, content, options).bytes;
}
