// Opening what the archive commands name: one archive, its patch chain, or several laid over one another.
import { type Archive, type ArchiveFormat, type Entry, mergeArchives } from '@x/archive';
import { withSource } from '@x/archive/node';
import picomatch from 'picomatch';
import { about, Failure, usageError } from './errors';
import type { Flags } from './flags';
import { type Input, nameOf, readWhole, withInput } from './io/input';
import { note } from './io/reporter';
import { optionsFor } from './options';
import { recognise } from './recognise';
import { asArchive } from './registry';
import { suggestion } from './suggest';
import { counted } from './text';

/** The caller closes it. A pipe is read into memory, since an archive is read out of order. */
export async function openInput(format: ArchiveFormat, input: Input, flags: Flags): Promise<Archive> {
  const options = optionsFor(format, 'decode', flags);
  const isPlainFile = input.stats && input.size === input.stats.size;
  return withSource(format.id, isPlainFile ? input.name : await readWhole(input), (source) =>
    format.open(source, options),
  );
}

export function openOperand(operand: string, flags: Flags): Promise<Archive> {
  return about(nameOf(operand), () =>
    withInput(operand, {}, async (input) => openInput(asArchive((await recognise(input, flags)).format), input, flags)),
  );
}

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
export interface Layer {
  readonly operand: string;
  readonly archive: Archive;
}

/** Opens an archive with all that overrides it, for as long as `work` takes. */
export async function withArchive<Result>(
  operand: string,
  flags: Flags,
  work: (archive: Archive, layers: readonly Layer[]) => Result | Promise<Result>,
): Promise<Result> {
  const base = await openOperand(operand, flags);
  const layers: Layer[] = [{ operand, archive: base }];
  try {
    const overlays = [...(await patchesOf(operand, base, flags)), ...(flags.overlay ?? [])];
    for (const overlay of overlays) layers.push({ operand: overlay, archive: await openOperand(overlay, flags) });
    const merged = overlays.length ? mergeArchives(layers.map(({ archive }) => archive)) : base;
    return await about(nameOf(operand), async () => work(merged, layers));
  } finally {
    await Promise.all(layers.map(({ archive }) => archive.close()));
  }
}

/** Whether a path is the pattern itself, lies in the folder that it names, or fits it as a glob. Case is ignored. */
function matcherOf(pattern: string): (path: string) => boolean {
  const glob = pattern.replaceAll('\\', '/').replace(/^(\.\/)+|\/+$/g, '');
  if (!glob) throw usageError(`expected a name or a pattern, found '${pattern}'`);
  const fits = picomatch([glob, `${glob}/**`, ...(glob.includes('/') ? [] : [`**/${glob}`])], {
    nocase: true,
    dot: true,
    nonegate: true,
  });
  const literal = `${glob.toLowerCase()}/`;
  return (path) => `${path.toLowerCase()}/`.startsWith(literal) || fits(path);
}

/** The entries that any of the patterns match, or all when there are none. A pattern that matches nothing is an error. */
export function select({ entries }: Archive, patterns: readonly string[]): readonly Entry[] {
  if (!patterns.length) return entries;
  const matchers = patterns.map(matcherOf);
  const idle = patterns.find((_, index) => !entries.some(({ path }) => matchers[index](path)));
  if (idle !== undefined) {
    const paths = entries.map(({ path }) => path);
    throw new Failure('NOT_FOUND', `no entry matches '${idle}'${suggestion(idle, paths, "'xcodec list' shows them")}`);
  }
  return entries.filter(({ path }) => matchers.some((matches) => matches(path)));
}
