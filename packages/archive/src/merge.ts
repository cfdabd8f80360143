import { invalidArgument } from '@x/contract';
import type { Archive, Entry } from './types';
import { checkArchive, createView, MERGE_OPTIONS, type Mergeable } from './view';

/**
 * Shows several archives of one format as one. Where two have the same path, the later one's entry wins, at the place
 * in `entries` where the path first appeared.
 * @returns An archive with the `options` of the first. An option that only a later archive reveals, such as the encoding
 * of names, is taken from that one. Closing the result closes them all.
 * @throws `INVALID_ARGUMENT` if the list is empty, or holds anything but archives of one format.
 * @example
 * const game = mergeArchives([await openArchive(base), await openArchive(patch)]);
 */
export function mergeArchives<Options extends object>(archives: readonly Archive<Options>[]): Archive<Options> {
  if (!Array.isArray(archives) || !archives.length) {
    throw invalidArgument('archive', 'archives', 'an array of one archive or more', archives);
  }
  const layers: (Archive<Options> & Mergeable<Options>)[] = [...archives];
  checkArchive('archive', 'each of archives', layers[0]);
  const { format, options, normalize, [MERGE_OPTIONS]: mergeOptions } = layers[0];
  // A path that its own archive repeats stays repeated, as it is in that archive.
  const winners = new Map<string, { layer: number; entries: Entry[] }>();
  layers.forEach((archive, layer) => {
    checkArchive(format, 'each of archives', archive);
    if (archive.format !== format) throw invalidArgument(format, "each archive's format", format, archive.format);
    for (const entry of archive.entries) {
      const path = normalize(entry.path);
      const winner = winners.get(path);
      if (winner?.layer === layer) winner.entries.push(entry);
      else winners.set(path, { layer, entries: [entry] });
    }
  });
  return createView({
    format,
    options: mergeOptions?.(layers) ?? options,
    [MERGE_OPTIONS]: mergeOptions,
    normalize,
    entries: [...winners.values()].flatMap((winner) => winner.entries),
    folders: [...new Set(layers.flatMap((layer) => layer.folders ?? []))],
    async close() {
      await Promise.all(layers.map((layer) => layer.close()));
    },
  });
}
