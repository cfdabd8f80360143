// The mistakes of packing that give a sound archive which the game then ignores, or that lose the user's files.
import { basename, extname } from 'node:path';
import type { Archive, ArchiveBuilder, ArchiveFormat, Changes } from '@x/archive';
import type { LayeredArchive } from '@x/codecs/internal';
import { Failure } from '../errors';
import type { Flags } from '../flags';
import { identityOf } from '../io/identity';
import { warn } from '../io/reporter';
import { statOf } from '../io/stat';
import { formatForName } from '../registry';
import { counted, grouped } from '../text';
import { openOperand } from './open';
import { fileAbove } from './select';

/** The archive that a numbered patch such as `root.pfs.000` belongs to. */
export function baseOfPatch(name: string): string | undefined {
  return /^(.*)\.\d{3}$/s.exec(name)?.[1];
}

const topOf = (path: string): string => path.replace(/\/.*/s, '');

export function warnOfStrangeTop(builder: ArchiveBuilder, original: Archive, like: string, folder: string): void {
  const tops = new Set(original.entries.map(({ path }) => topOf(original.normalize(path))));
  const folders = [
    ...new Set(original.entries.filter(({ path }) => path.includes('/')).map(({ path }) => topOf(path))),
  ];
  if (!folders.length || !builder.size || [...builder.keys()].some((path) => tops.has(topOf(original.normalize(path)))))
    return;
  const meant = folders.find((top) => top.toLowerCase() === basename(folder).toLowerCase());
  const advice = meant ? `use --prefix ${meant}` : `it has ${folders.slice(0, 3).join(', ')}`;
  warn(`no path shares its top folder with those of ${like}, so the game may not find them; ${advice}`);
}

/** A folder that `extract --deep` made would replace each inner archive with a folder. */
export function checkNotDeep(original: Archive, { added }: Changes): void {
  for (const path of added) {
    const file = fileAbove(original, path);
    if (!file) continue;
    const reason = `${file.path} is a file in the original and a folder here; if it was extracted with --deep, pack with --deep`;
    throw new Failure('INVALID_PATH', reason);
  }
}

/** `--force` would be bad advice for someone who meant to add a few files to an archive. */
export function checkNotEmptying(
  original: LayeredArchive,
  { removed }: Changes,
  output: string,
  { like, force }: Flags,
): void {
  if (force || !like || 2 * removed.length <= original.entries.length || identityOf(output) !== identityOf(like))
    return;
  const loss = `${grouped(removed.length)} of its ${counted(original.entries.length, 'file')}`;
  throw new Failure(
    'EEXIST',
    `packing over ${output} would drop ${loss}, which the folder lacks; use xcodec put to change a few, or -o another file`,
  );
}

/** Games that name a file `.szs` expect Yaz0 around the archive, and LZ10 around a `.carc`. */
export async function warnOfMissingWrapper({ wrappedExtensions }: ArchiveFormat, output: string): Promise<void> {
  const extension = extname(output).toLowerCase();
  const named = await formatForName(output, 'codec');
  const id = named?.kind === 'codec' ? named.id : wrappedExtensions?.[extension];
  if (id) warn(`${output} is not compressed, though ${extension} files usually are; use --wrap ${id}`);
}

/** The encoding of an archive's names, if any of them shows it. */
async function shownEncodingOf(file: string): Promise<unknown> {
  const archive = await openOperand(file, {}).catch(() => undefined);
  await archive?.close();
  if (!archive?.entries.some(({ path }) => /[^ -~]/.test(path))) return undefined;
  return (archive.options as { nameEncoding?: string }).nameEncoding;
}

/** A game reads the names of a patch as it does those of the base. */
export async function warnOfOtherEncoding(patch: string): Promise<void> {
  const base = baseOfPatch(patch);
  if (!base || !statOf(base)?.isFile()) return;
  const [own, theirs] = [await shownEncodingOf(patch), await shownEncodingOf(base)];
  if (!own || !theirs || own === theirs) return;
  warn(`${patch} has its names in ${own} and ${base} in ${theirs}, so the game will not find them; use --like ${base}`);
}
