import type { Archive, ArchiveBuilder, ArchiveFormat, ArchiveSource } from '@x/archive';
import { abortable } from '@x/archive/abort';
import { readBytes, toReader } from '@x/archive/source';
import { hex } from '@x/bitio';
import { CodecError, invalidArgument } from '@x/contract';
import { rankFormats } from './rank';
import { formatOf, formatsOfKind, type Table, UMBRELLA } from './table';

/** Enough of a table to know an archive that has no magic number. */
const HEAD_SIZE = 0x10000;

async function detectArchive(formats: Table, source: ArchiveSource): Promise<ArchiveFormat> {
  const reader = toReader(UMBRELLA, source);
  const head = await readBytes(UMBRELLA, reader, 0, Math.min(reader.size, HEAD_SIZE));
  const archives = formatsOfKind(formats, 'archive');
  const [best] = rankFormats(archives, head, reader.size);
  if (best) return best.format;
  const ids = archives.map(({ id }) => id).join(' or ');
  const found = hex(head.subarray(0, 8)) || 'no data';
  const message = `expected a ${ids} archive, found ${found}; pass \`format\` to learn what is wrong with it as one`;
  throw new CodecError('BAD_MAGIC', UMBRELLA, message, 0);
}

export async function openArchiveWith(
  formats: Table,
  source: ArchiveSource,
  options: { format?: string } = {},
): Promise<Archive> {
  if (typeof options !== 'object' || !options) throw invalidArgument(UMBRELLA, 'options', 'an object', options);
  const { format: id, ...rest } = options;
  if (id !== undefined) return formatOf(formats, 'archive', id).open(source, rest);
  const { signal } = options as { signal?: unknown };
  const format = await abortable(detectArchive(formats, source), signal instanceof AbortSignal ? signal : undefined);
  const isForeign = (name: string): boolean =>
    !Object.hasOwn(format.options.decode, name) &&
    formatsOfKind(formats, 'archive').some((other) => Object.hasOwn(other.options.decode, name));
  return format.open(source, Object.fromEntries(Object.entries(rest).filter(([name]) => !isForeign(name))));
}

export function createArchiveWith(formats: Table, format: string, options?: object): ArchiveBuilder {
  return formatOf(formats, 'archive', format).create(options);
}
