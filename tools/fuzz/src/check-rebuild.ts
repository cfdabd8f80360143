// What must hold of writing back any archive that opens.
import type { Archive, ArchiveBuilder, ArchiveFormat } from '@x/archive';
import { CodecError } from '@x/contract';
import { noise } from '@x/testkit/data';
import type { Case } from './case';
import { pick, type Random, sharedOptions } from './options';
import { asOutcome, attempt, describe, same } from './outcome';

/** Entries that overlap are written one by one, so a small file can become a large one. */
const MAX_REBUILT_SIZE = 2 ** 22;
const NEW_PATHS = ['added.bin', 'more/added.bin', 'data/added.bin'];

type Contents = Map<string, Uint8Array>;

/** What each path gives, or `undefined` if the contents are too large or cannot be read. */
async function contentsOf(archive: Archive): Promise<Contents | undefined> {
  if (archive.entries.reduce((sum, { size }) => sum + size, 0) > MAX_REBUILT_SIZE) return undefined;
  const contents: Contents = new Map();
  for (const { path } of archive.entries) {
    const content = await archive.read(path).catch(asOutcome);
    if (content instanceof CodecError) return undefined;
    contents.set(archive.normalize(path), content);
  }
  return contents;
}

/** Replaces, adds or deletes one file, in the builder and in `expected`. A format may refuse any of these. */
function edit(archive: Archive, builder: ArchiveBuilder, expected: Contents, random: Random): void {
  const kind = archive.entries.length ? pick(['replace', 'replace', 'add', 'delete'], random) : 'add';
  const wanted = kind === 'add' ? pick(NEW_PATHS, random) : pick(archive.entries, random).path;
  const path = archive.get(wanted)?.path ?? wanted;
  if (kind === 'delete') {
    builder.delete(path);
    expected.delete(archive.normalize(path));
    return;
  }
  const content = noise(pick([0, archive.get(path)?.size ?? 1, random(100), random(100)], random), random(2 ** 30));
  builder.set(path, content);
  expected.set(archive.normalize(path), content);
}

/** A ROM's writer repairs the addresses and checksums in what is not a data file. */
function isRepaired({ id }: ArchiveFormat, path: string): boolean {
  return id === 'nds-rom' && !path.startsWith('data/');
}

/**
 * NARCs and ROMs make up a path for a file that has no name. Whether it is listed depends on its size, on the overlay
 * tables, and on whether any name is left.
 */
function isMadeUp({ id }: ArchiveFormat, path: string): boolean {
  return (id === 'narc' || id === 'nds-rom') && /^(unnamed\/|overlay\/overlay_)?\d+\.bin$/.test(path);
}

/** Any entry of a repeated path will do, since a table that has to be sorted may put another of them first. */
async function holds(archive: Archive, path: string, content: Uint8Array): Promise<boolean> {
  const found = archive.get(path)?.path;
  for (const entry of archive.entries.filter((other) => other.path === found)) {
    if (same(await archive.read(entry).catch(asOutcome), content)) return true;
  }
  return false;
}

/** Unchanged, the archive comes back byte for byte. With an edit it is refused, or reads back as it was edited. */
export async function checkRebuild(format: ArchiveFormat, { input, options }: Case, random: Random): Promise<void> {
  const archive = await format.open(input, options);
  const unchanged = await format.create({ from: archive }).bytes().catch(asOutcome);
  if (!same(unchanged, input)) throw new Error(`writing the archive back unchanged gave ${describe(unchanged)}`);

  const romOptions = format.id === 'nds-rom' && { layout: pick(['keep', 'compact'], random), allowStaleHashes: true };
  const builder = format.create({ from: archive, ...romOptions });
  const expected = await contentsOf(archive);
  if (!expected || attempt(() => edit(archive, builder, expected, random)) instanceof CodecError) return;
  const file = await builder.bytes({ maxOutputSize: MAX_REBUILT_SIZE }).catch(asOutcome);
  if (file instanceof CodecError) return;
  // The caller's limit was for the old tables, and what was detected in those need not show in the new.
  const reopening = { ...options, ...sharedOptions({ ...archive.options }, format.options.decode) };
  const edited = await format.open(file, { ...reopening, maxTableSize: undefined }).catch(asOutcome);
  // Names of mixed encodings may show another one after a deletion, and PF8 then refuses to be told the old one.
  if (edited instanceof CodecError && edited.option === 'nameEncoding') return;
  if (edited instanceof CodecError) throw new Error(`the edited archive does not open: ${describe(edited)}`);
  const countOf = (paths: Iterable<string>): number =>
    new Set([...paths].filter((path) => !isMadeUp(format, path))).size;
  const [count, wanted] = [edited.entries.map(({ path }) => edited.normalize(path)), expected.keys()].map(countOf);
  if (count !== wanted) throw new Error(`the edited archive has ${count} paths, not ${wanted}`);
  for (const [path, content] of expected) {
    if (isMadeUp(format, path) && path.includes('/') && !edited.get(path)) continue;
    if (isRepaired(format, path) || (await holds(edited, path, content))) continue;
    throw new Error(`after an edit, ${JSON.stringify(path)} is missing or has other content`);
  }
}
