import type { ArchiveBuilder, BaseCreateOptions } from '@x/archive';
import { createBuilder, originOf, splitCreateOptions } from '@x/archive/create';
import { foldersOf } from '@x/archive/draft';
import { NAME_ENCODING, withSlashes } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import { CodecError, type OptionSpecs, readOptions, withRemedy } from '@x/contract';
import { compareNames, nameFault, namingOf } from '@x/nitro/numbering';
import { FORMAT } from './header';
import { layOut, type Settings } from './lay-out';
import { isInData, isOverlayTable, ONLY_DATA } from './parts';
import type { Layout } from './read';

export interface CreateOptions extends BaseCreateOptions {
  /** `keep`, the default, moves as little as possible, which makes for small patches. `compact` closes all holes. */
  layout?: 'keep' | 'compact';
  /** Change a retail DSi or DSi-enhanced game, although its hashes go stale and it then runs only in DS mode. */
  allowStaleHashes?: boolean;
  /** By default that of `from`, which is Shift-JIS if all its names are ASCII. */
  nameEncoding?: NameEncoding;
  /** Told, on writing, of a checksum that cannot be made again: an overlay's hash, or the secure area's CRC. */
  onWarning?: (message: string) => void;
}

export const CREATE_OPTIONS = {
  layout: {
    type: 'choice',
    values: ['keep', 'compact'],
    default: 'keep',
    help: 'move as little as possible, or close all holes',
  },
  allowStaleHashes: { type: 'boolean', default: false, help: 'change a DSi game, which then runs only in DS mode' },
  nameEncoding: NAME_ENCODING,
  onWarning: { type: 'function', help: 'told of what may fail in a game' },
} as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>;

/**
 * Returns a builder of a ROM, with all that `from` has. Any entry can be replaced, and files under `data/` can be added
 * and deleted. Writing keeps every file's id, and repairs arm9's end address, the overlay tables and the CRCs.
 * @throws `INVALID_ARGUMENT` for a bad option, or if `from` is not an open ROM. Writing throws `INVALID_PATH` if a part
 * is missing, and `UNSUPPORTED` for a retail DSi game without `allowStaleHashes`.
 * @example
 * const edited = await createArchive({ from: rom }).set('data/msg/talk.narc', bytes).bytes();
 */
export function createArchive(options?: CreateOptions): ArchiveBuilder {
  const { given, inherited, from } = splitCreateOptions(FORMAT, options);
  const { layout, allowStaleHashes, nameEncoding, onWarning } = readOptions(FORMAT, given, CREATE_OPTIONS);
  const original = originOf<Layout>(FORMAT, from);
  if (!original) {
    const error = new CodecError('INVALID_ARGUMENT', FORMAT, 'a ROM can be written only from an original ROM');
    throw withRemedy(error, { option: 'from', advice: 'open that, and pass it as from' });
  }
  const settings: Settings = {
    ...namingOf(nameEncoding ?? inherited.nameEncoding, original.layout),
    isCompact: layout === 'compact',
    allowStaleHashes,
    onWarning,
  };
  let oldPaths: Set<string> | undefined;
  const isOld = (path: string): boolean => {
    if (!oldPaths) {
      const files = original.entries.map(({ path }) => ({ path: withSlashes(path), content: '' }));
      oldPaths = new Set([...files.map(({ path }) => path), ...foldersOf(files), ...original.folders.map(withSlashes)]);
    }
    return oldPaths.has(path);
  };
  const faultOf = (path: string): string | undefined => {
    if (isInData(path)) {
      const fault = nameFault(FORMAT, path, settings.nameEncoding);
      return fault && settings.keepsNames && isOld(path) ? undefined : fault;
    }
    // ndstool extracts empty overlay tables, and an empty folder, from a ROM without overlays.
    return isOverlayTable(path) || path === 'overlay' || isOld(path) ? undefined : ONLY_DATA;
  };
  return createBuilder<Layout>(
    {
      id: FORMAT,
      holdsFolders: true,
      isRestyled: settings.isCompact || !settings.keepsNames,
      normalize: withSlashes,
      faultOf,
      compareChildren: compareNames,
      layOut: (draft, signal) => layOut(draft, original, settings, signal),
    },
    from,
  );
}
