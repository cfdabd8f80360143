// `@x/codecs/core`: the umbrella's functions over a list of formats. It imports no format, so a bundle has only those.
import type { ArchiveBuilder, ArchiveSource } from '@x/archive';
import { type Bytes, type BytesLike, CodecError, invalidArgument, type LimitOptions, show } from '@x/contract';
import { decodeWith, encodeWith } from './codec';
import { type Detection, type DetectOptions, detectWith } from './detect';
import { createArchiveWith } from './layers/create';
import { inspectWith } from './layers/inspect';
import { openArchiveWith } from './layers/open';
import type { Layer, LayerCreateOptions, LayeredArchive, LayerOpenOptions, PeelOptions } from './layers/types';
import { insertWith } from './scan/insert';
import { scanWith } from './scan/scan';
import type { Hit, InsertOptions, ScanOptions } from './scan/types';
import { type AnyFormat, type Kind, type ParameterOf, type Table, UMBRELLA } from './table';

export * from './common';
export type { Detection };

type IdOf<Format extends AnyFormat, K extends Kind> = Format extends { kind: K } ? Format['id'] : never;

/** The functions of `@x/codecs`, for some formats only. */
export interface Codecs<Format extends AnyFormat = AnyFormat> {
  /** The formats, in the order given. */
  readonly formats: readonly Format[];
  /** Lists the formats that `data` may be in, best first. */
  detect(data: BytesLike, options?: DetectOptions): Detection<Format['id']>[];
  /** Encodes `data` into a new buffer. */
  encode<Id extends IdOf<Format, 'codec'>>(
    format: Id,
    data: BytesLike,
    options?: ParameterOf<Format, Id, 'encode', 1>,
  ): Bytes;
  /** Decodes `data` into a new buffer. */
  decode<Id extends IdOf<Format, 'codec'>>(
    format: Id,
    data: BytesLike,
    options?: ParameterOf<Format, Id, 'decode', 1>,
  ): Bytes;
  /** Decodes with a format and options that `detect` gave. */
  decode(format: Format['id'], data: BytesLike, options?: LimitOptions): Bytes;
  /** Lists the layers of `data`, outermost first. */
  inspect(data: BytesLike, options?: PeelOptions): Layer<Format['id']>[];
  /** Opens an archive, through any compression around it. Without `format` it is detected. */
  openArchive<Id extends IdOf<Format, 'archive'> = IdOf<Format, 'archive'>>(
    source: ArchiveSource,
    options?: { format?: Id } & ParameterOf<Format, Id, 'open', 1> & LayerOpenOptions,
  ): Promise<LayeredArchive<Id>>;
  /** Starts an archive to fill and write: an empty one, or with `from` a copy of an open archive. */
  createArchive<Id extends IdOf<Format, 'archive'>>(
    format: Id,
    options?: ParameterOf<Format, Id, 'create', 0> & LayerCreateOptions<IdOf<Format, 'codec'>>,
  ): ArchiveBuilder;
}

/** The functions of `@x/codecs` for ROMs, for some formats only. */
export interface Scanning<Id extends string = string> {
  /** Finds the compressed streams inside `data`, such as a ROM, in order of offset. */
  scan(data: BytesLike, options?: ScanOptions<Id>): Hit<Id>[];
  /** Returns a copy of `data` in which the stream at `offset` holds `content`. */
  insert(data: BytesLike, offset: number, content: BytesLike, options?: InsertOptions<Id>): Bytes;
}

function checkTable(formats: Table): void {
  if (!Array.isArray(formats)) throw invalidArgument(UMBRELLA, 'formats', 'an array', formats);
  for (const format of formats) {
    if (format?.kind !== 'codec' && format?.kind !== 'archive') {
      throw invalidArgument(UMBRELLA, 'each format', "an entry of a package's formats table", format);
    }
    if (formats.find(({ id }) => id === format.id) !== format) {
      throw new CodecError('INVALID_ARGUMENT', UMBRELLA, `two formats have the id ${show(format.id)}`);
    }
  }
}

/**
 * Makes the functions of `@x/codecs` for the formats that you list. No other format ends up in your bundle.
 *
 * @param list Entries of the packages' `formats` tables.
 * @returns `detect`, `inspect`, `encode`, `decode`, `openArchive` and `createArchive`. They need no `this`.
 * @throws {CodecError} `INVALID_ARGUMENT` if an item is not a format, or two formats have one id.
 * @example
 * import { withFormats } from '@x/codecs/core';
 * import { formats as prs } from '@x/codecs/prs';
 * import { formats as yaz0 } from '@x/codecs/yaz0';
 *
 * const { detect, decode } = withFormats([...yaz0, ...prs]);
 */
export function withFormats<Format extends AnyFormat>(list: readonly Format[]): Codecs<Format> {
  checkTable(list);
  const formats = [...new Set(list)];
  return {
    formats,
    detect: (data, options) => detectWith(formats, data, options),
    encode: (id, data, options) => encodeWith(formats, id, data, options),
    decode: (id: string, data: BytesLike, options?: object) => decodeWith(formats, id, data, options),
    inspect: (data, options) => inspectWith(formats, data, options),
    openArchive: (source, options) => openArchiveWith(formats, source, options),
    createArchive: (id, options) => createArchiveWith(formats, id, options),
  };
}

/**
 * Makes `scan` and `insert` for the formats that you list. They are apart from `withFormats`, so that a page which only
 * edits archives does not carry them.
 *
 * @param list Entries of the packages' `formats` tables.
 * @returns `scan` and `insert`. They need no `this`.
 * @throws {CodecError} `INVALID_ARGUMENT` if an item is not a format, or two formats have one id.
 * @example
 * import { withScanning } from '@x/codecs/core';
 * import { formats } from '@x/codecs/lzss-nds';
 *
 * const hits = withScanning(formats).scan(rom);
 */
export function withScanning<Format extends AnyFormat>(list: readonly Format[]): Scanning<IdOf<Format, 'codec'>> {
  checkTable(list);
  const formats = [...new Set(list)];
  return {
    scan: (data, options) => scanWith(formats, data, options),
    insert: (data, offset, content, options) => insertWith(formats, data, offset, content, options).bytes,
  };
}
