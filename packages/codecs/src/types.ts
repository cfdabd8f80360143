// What the `formats` table says of each format, as types.
import type { formats } from './formats';

/** One entry of `formats`. */
export type Format = (typeof formats)[number];

export type FormatId = Format['id'];

/** The id of a format that turns bytes into bytes. */
export type CodecId = Extract<Format, { kind: 'codec' }>['id'];

/** The id of a format that holds files. */
export type ArchiveId = Extract<Format, { kind: 'archive' }>['id'];

/** The type of a parameter of one of a format's functions; `never` if it lacks the function. */
type ParameterOf<Entry, Name extends string, Index extends number> =
  Entry extends Record<Name, (...parameters: infer Parameters) => unknown> ? NonNullable<Parameters[Index]> : never;

type EntryOf<Id> = Extract<Format, { id: Id }>;

export type EncodeOptions<Id extends CodecId> = ParameterOf<EntryOf<Id>, 'encode', 1>;
export type DecodeOptions<Id extends CodecId> = ParameterOf<EntryOf<Id>, 'decode', 1>;
export type CreateOptions<Id extends ArchiveId> = ParameterOf<EntryOf<Id>, 'create', 0>;
export type OpenOptions<Id extends ArchiveId = ArchiveId> = ParameterOf<EntryOf<Id>, 'open', 1>;
