// What each file's flags will say.
import { type Measured, measure, readContent } from '@x/archive/content';
import type { Draft, DraftFile } from '@x/archive/draft';
import { createPause } from '@x/archive/progress';
import { hasText } from '@x/bitio';
import { FORMAT } from './constants';
import { type Compression, fileFlags } from './flags';
import type { RarcAttributes, Settings } from './options';
import type { Layout, RarcNode } from './read';

async function kindOf(content: Measured): Promise<Compression> {
  const magic = await readContent(FORMAT, content, 4);
  if (hasText(magic, 'Yaz0')) return 'yaz0';
  return hasText(magic, 'Yay0') ? 'yay0' : 'none';
}

/** A replaced file keeps what its flags said, right or wrong, unless its content is now of another kind. */
async function compressionFor(file: DraftFile): Promise<Compression> {
  const { compression: inherited }: RarcAttributes = file.inherited;
  if (inherited && !(file.original && file.isChanged)) return inherited;
  const kind = await kindOf(file);
  if (!inherited || !file.original) return kind;
  return kind === (await kindOf(measure(FORMAT, file.original.entry))) ? inherited : kind;
}

export function oldNodeOf({ original }: DraftFile, layout: Layout | undefined): RarcNode | undefined {
  return original && layout?.tree.nodes[layout.tree.files[original.index]];
}

export async function flagsOf(
  { files, original }: Draft<Layout>,
  settings: Settings,
  signal: AbortSignal | undefined,
): Promise<Map<DraftFile, number>> {
  const pause = createPause(signal);
  const flags = new Map<DraftFile, number>();
  for (const file of files) {
    const [given, inherited]: RarcAttributes[] = [file.attributes, file.inherited];
    const preload = given.preload ?? settings.preload ?? inherited.preload ?? settings.sharedPreload ?? 'mram';
    const compression = given.compression ?? (await compressionFor(file));
    flags.set(file, fileFlags(preload, compression, oldNodeOf(file, original?.layout)?.flags));
    await pause();
  }
  return flags;
}
