import { invalidArgument } from '@x/contract';
import type { Archive, Entry } from './types';
import { checkArchive, createView, MERGE_OPTIONS, type Mergeable } from './view';

/**
 * Several archives of one format seen as one, a later archive overriding an earlier. A path keeps the place where it
 * first appears. The view has the first archive's `options`, but for one that only a later archive shows, such as
 * the encoding of names that are not ASCII. Closing it closes them all.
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
