// Finding formats in a table. Nothing here imports a format, so the table can be any list.
import type { ArchiveFormat } from '@x/archive';
import { CodecError, type CodecFormat, show } from '@x/contract';

/** What errors give as their `format` when none is known. */
export const UMBRELLA = 'codecs';

export type AnyFormat = CodecFormat | ArchiveFormat;
export type Table = readonly AnyFormat[];
export type Kind = AnyFormat['kind'];
export type OfKind<K extends Kind, Format = AnyFormat> = Extract<Format, { kind: K }>;

/** A format's options, whichever format it is. */
export type Options = Record<string, unknown>;

/** The type of a parameter of one of a format's functions; `never` if it lacks the function. */
export type ParameterOf<Format, Id, Name extends string, Index extends number> = Format extends { id: Id } & Record<
  Name,
  (...parameters: infer Parameters) => unknown
>
  ? NonNullable<Parameters[Index]>
  : never;

const CALLS = { codec: 'encode and decode', archive: 'openArchive and createArchive' };

export function formatsOfKind<K extends Kind>(formats: Table, kind: K): OfKind<K>[] {
  return formats.filter((format): format is OfKind<K> => format.kind === kind);
}

/** The format with this id. An unknown id, or one of the other kind, is `INVALID_ARGUMENT`. */
export function formatOf<K extends Kind>(formats: Table, kind: K, id: string): OfKind<K> {
  const ofKind = formatsOfKind(formats, kind);
  const format = ofKind.find((entry) => entry.id === id);
  if (format) return format;
  const other = formats.find((entry) => entry.id === id);
  if (other) throw new CodecError('INVALID_ARGUMENT', id, `this format is used through ${CALLS[other.kind]}`);
  const ids = ofKind.map((entry) => entry.id).join(', ') || 'none';
  throw new CodecError('INVALID_ARGUMENT', UMBRELLA, `unknown format ${show(id)}; known ${kind}s: ${ids}`);
}
