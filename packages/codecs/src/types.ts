// What the `formats` table says of each format, as types.
import type { Detection as DetectionOf } from './detect';
import type { formats } from './formats';
import type { OfKind, ParameterOf } from './table';

/** One entry of `formats`. */
export type Format = (typeof formats)[number];

export type FormatId = Format['id'];

/** The id of a format that turns bytes into bytes. */
export type CodecId = OfKind<'codec', Format>['id'];

/** The id of a format that holds files. */
export type ArchiveId = OfKind<'archive', Format>['id'];

/** A format that some data may be in. */
export type Detection = DetectionOf<FormatId>;

export type EncodeOptions<Id extends CodecId> = ParameterOf<Format, Id, 'encode', 1>;
export type DecodeOptions<Id extends CodecId> = ParameterOf<Format, Id, 'decode', 1>;
export type CreateOptions<Id extends ArchiveId> = ParameterOf<Format, Id, 'create', 0>;
export type OpenOptions<Id extends ArchiveId = ArchiveId> = ParameterOf<Format, Id, 'open', 1>;
