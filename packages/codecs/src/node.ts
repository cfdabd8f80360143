// `@x/codecs/node`: archives of any format, with the file system.
import { type FileSource, withSource } from '@x/archive/node';
import { openArchive as open } from './all-formats';
import type { LayeredArchive, LayerOpenOptions } from './layers/types';
import { UMBRELLA } from './table';
import type { ArchiveId, OpenOptions } from './types';

export * from '@x/archive/node/public';
export * from './index';

/**
 * The `openArchive` of the main entry point, which here also takes a path, a `file:` URL or a file handle.
 *
 * @returns The open archive. A file that was given by its path stays open until `close()`.
 * @throws {CodecError} As in the main entry point. Errors of the file system pass through as Node raises them.
 * @example
 * const rom = await openArchive('game.nds', { deep: true });
 * await writeArchive(createArchive(rom.format, { from: rom }).set('data/talk.narc/00003.bin', text), 'new.nds');
 * await rom.close();
 */
export function openArchive<Id extends ArchiveId = ArchiveId>(
  source: FileSource,
  options?: { format?: Id } & OpenOptions<Id> & LayerOpenOptions,
): Promise<LayeredArchive<Id>> {
  const named = typeof source === 'string' && options !== null ? { name: source, ...options } : options;
  return withSource(UMBRELLA, source, (opened) => open(opened, named as typeof options));
}
