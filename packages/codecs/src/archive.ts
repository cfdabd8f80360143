import type { Archive, ArchiveBuilder, ArchiveFormat, ArchiveSource } from '@x/archive';
import { abortable } from '@x/archive/abort';
import { readBytes, toReader } from '@x/archive/source';
import { hex } from '@x/bitio';
import { CodecError, invalidArgument } from '@x/contract';
import { formatOf, formatsOfKind, UMBRELLA } from './lookup';
import { rankFormats } from './rank';
import type { ArchiveId, CreateOptions, OpenOptions } from './types';

/** Enough of a table to know an archive that has no magic number. */
const HEAD_SIZE = 0x10000;

async function detectArchive(source: ArchiveSource): Promise<ArchiveFormat> {
  const reader = toReader(UMBRELLA, source);
  const head = await readBytes(UMBRELLA, reader, 0, Math.min(reader.size, HEAD_SIZE));
  const archives = formatsOfKind('archive');
  const [best] = rankFormats(archives, head, reader.size);
  if (best) return best.format;
  const ids = archives.map(({ id }) => id).join(' or ');
  const found = hex(head.subarray(0, 8)) || 'no data';
  const message = `expected a ${ids} archive, found ${found}; pass \`format\` to learn what is wrong with it as one`;
  throw new CodecError('BAD_MAGIC', UMBRELLA, message, 0);
}

/**
 * Opens an archive, reading only its tables. Without `format` it is detected, and options that belong to another
 * archive format are ignored, so one call with a key opens any archive.
 */
export async function openArchive<Id extends ArchiveId = ArchiveId>(
  source: ArchiveSource,
  options: { format?: Id } & OpenOptions<Id> = {} as OpenOptions<Id>,
): Promise<Archive> {
  if (typeof options !== 'object' || !options) throw invalidArgument(UMBRELLA, 'options', 'an object', options);
  const { format: id, ...rest } = options;
  if (id !== undefined) return formatOf('archive', id).open(source, rest);
  const { signal } = options as { signal?: unknown };
  const format = await abortable(detectArchive(source), signal instanceof AbortSignal ? signal : undefined);
  const isForeign = (name: string): boolean =>
    !Object.hasOwn(format.options.decode, name) &&
    formatsOfKind('archive').some((other) => Object.hasOwn(other.options.decode, name));
  return format.open(source, Object.fromEntries(Object.entries(rest).filter(([name]) => !isForeign(name))));
}

/** An empty archive to fill and write; with `from`, one that starts as a copy of an open archive. */
export function createArchive<Id extends ArchiveId>(format: Id, options?: CreateOptions<Id>): ArchiveBuilder {
  return formatOf('archive', format).create(options);
}
