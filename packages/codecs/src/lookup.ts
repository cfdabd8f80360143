import type { ArchiveFormat } from '@x/archive';
import { CodecError, type CodecFormat, show } from '@x/contract';
import { formats } from './formats';

/** What errors give as their `format` when none is known. */
export const UMBRELLA = 'codecs';

type AnyFormat = CodecFormat | ArchiveFormat;

const CALLS = { codec: 'encode and decode', archive: 'openArchive and createArchive' };

export function formatsOfKind<Kind extends AnyFormat['kind']>(kind: Kind): Extract<AnyFormat, { kind: Kind }>[] {
  const all: readonly AnyFormat[] = formats;
  return all.filter((format): format is Extract<AnyFormat, { kind: Kind }> => format.kind === kind);
}

export function formatOf<Kind extends AnyFormat['kind']>(kind: Kind, id: string): Extract<AnyFormat, { kind: Kind }> {
  const ofKind = formatsOfKind(kind);
  const format = ofKind.find((entry) => entry.id === id);
  if (format) return format;
  const other = formats.find((entry) => entry.id === id);
  if (other) throw new CodecError('INVALID_ARGUMENT', id, `this format is used through ${CALLS[other.kind]}`);
  const ids = ofKind.map((entry) => entry.id).join(', ');
  throw new CodecError('INVALID_ARGUMENT', UMBRELLA, `unknown format ${show(id)}; known ${kind}s: ${ids}`);
}
