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

/** Opens an archive with all that overrides it, for as long as `work` takes. `operands` names them all. */
export async function withArchive(
  operand: string,
  flags: Flags,
  work: (archive: Archive, operands: readonly string[]) => Promise<void>,
): Promise<void> {
  const archives = [await openOperand(operand, flags)];
  try {
    const overlays = [...(await patchesOf(operand, archives[0], flags)), ...(flags.overlay ?? [])];
    for (const overlay of overlays) archives.push(await openOperand(overlay, flags));
    const merged = archives.length > 1 ? mergeArchives(archives) : archives[0];
    await about(nameOf(operand), () => work(merged, [operand, ...overlays]));
  } finally {
    await Promise.all(archives.map((archive) => archive.close()));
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
