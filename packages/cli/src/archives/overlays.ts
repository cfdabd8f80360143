// Opening what the archive commands name: one archive, its patch chain, or several laid over one another.
import { type Archive, mergeArchives } from '@x/archive';
import type { LayeredArchive } from '@x/codecs/internal';
import { about, usageError } from '../errors';
import type { Flags } from '../flags';
import { nameOf } from '../io/input';
import { note } from '../io/reporter';
import { counted } from '../text';
import { openOperand } from './open';

/** The patches that a game loads after this archive. Of our formats only Artemis finds them by name. */
async function patchesOf(operand: string, { format }: Archive, flags: Flags): Promise<string[]> {
  if (format !== 'pf8') {
    if (flags.patches) throw usageError(`${format} archives have no numbered patches; name each with --overlay`);
    return [];
  }
  const { findPatchChain } = await import('@x/codecs/pf8/node');
  if (flags.patches) return (await findPatchChain(operand)).slice(1);
  const count = (await findPatchChain(operand).catch(() => [])).length - 1;
  if (count > 0 && !flags.overlay)
    note(flags, `${operand} has ${counted(count, 'patch', 'patches')}, which --patches would apply`);
  return [];
}

/** One of the archives that are seen as one. */
export interface Overlay {
  readonly operand: string;
  readonly archive: LayeredArchive;
}

/** Opens an archive with all that overrides it, for as long as `work` takes. */
export async function withArchive<Result>(
  operand: string,
  flags: Flags,
  work: (archive: Archive, overlays: readonly Overlay[]) => Result | Promise<Result>,
): Promise<Result> {
  const base = await openOperand(operand, flags);
  const overlays: Overlay[] = [{ operand, archive: base }];
  try {
    const others = [...(await patchesOf(operand, base, flags)), ...(flags.overlay ?? [])];
    for (const overlay of others) overlays.push({ operand: overlay, archive: await openOperand(overlay, flags) });
    const merged = others.length ? mergeArchives(overlays.map(({ archive }) => archive)) : base;
    return await about(nameOf(operand), async () => work(merged, overlays));
  } finally {
    await Promise.all(overlays.map(({ archive }) => archive.close()));
  }
}
