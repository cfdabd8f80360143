import { invalidArgument } from '@x/bitio';
import type { Archive, Entry } from './types';
import { checkArchive, createView } from './view';

/**
 * Several archives of one format seen as one, a later archive overriding an earlier. A path keeps the place where it
 * first appears. The view has the first archive's `options`, and closing it closes them all.
 */
export function mergeArchives<Options extends object>(archives: readonly Archive<Options>[]): Archive<Options> {
  if (!Array.isArray(archives) || !archives.length) {
    throw invalidArgument('archive', 'archives', 'an array of one archive or more', archives);
  }
  const layers: Archive<Options>[] = [...archives];
  for (const layer of layers) checkArchive('archive', 'each of archives', layer);
  const { format, options, normalize } = layers[0];
  // A path that its own archive repeats stays repeated, so that extraction still reports it.
  const winners = new Map<string, { layer: number; entries: Entry[] }>();
  layers.forEach((archive, layer) => {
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
    options,
    normalize,
    entries: [...winners.values()].flatMap((winner) => winner.entries),
    async close() {
      await Promise.all(layers.map((layer) => layer.close()));
    },
  });
}
