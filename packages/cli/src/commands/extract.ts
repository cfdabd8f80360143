import { basename, dirname, extname, join } from 'node:path';
import type { Archive, Entry } from '@x/archive';
import { totalSize } from '@x/archive/progress';
import { checkLimit, MAX_OUTPUT_SIZE } from '@x/contract';
import { layersText, NotAnArchive, openInput } from '../archives/open';
import { withArchive } from '../archives/overlays';
import { guardOf, type Saved, save } from '../archives/save';
import { checkPatterns, type Selection, select } from '../archives/select';
import { usageError } from '../errors';
import type { Flags } from '../flags';
import { withArchiveProgress } from '../io/archive-progress';
import { nameOf, STANDARD } from '../io/input';
import { note } from '../io/reporter';
import { statOf } from '../io/stat';
import { printData } from '../io/stdout';
import { type Source, sourcesOf } from '../io/walk';
import { expandWildcards } from '../io/wildcards';
import { takeOption } from '../options';
import { recognise } from '../recognise';
import { counted, grouped } from '../text';
import { runBatch } from '../work/batch';
import type { Work } from '../work/job';

/** An archive is decoded, and then makes many files. */
const EFFORT = 4;

/** The folder for an archive of this name. A patch, `root.pfs.000`, would otherwise get the name of its base archive. */
function folderNameOf(name: string): string {
  const extension = extname(name);
  return extension && !/^\.\d+$/.test(extension) ? basename(name, extension) : `${basename(name)}.out`;
}

function choose(archive: Archive, patterns: readonly string[], flags: Flags): Selection {
  const [maxOutputSize = Infinity] = takeOption(flags, 'extract', 'maxOutputSize', MAX_OUTPUT_SIZE);
  const selection = select(archive, patterns, flags.exclude);
  checkLimit(archive.format, totalSize(selection.entries), Number(maxOutputSize));
  return selection;
}

/** Of a repeated path, only the first. */
async function* contentsOf(archive: Archive, entries: readonly Entry[]): AsyncGenerator<Uint8Array> {
  for (const entry of entries) if (archive.get(entry.path) === entry) yield* archive.stream(entry);
}

function sizesOf({ files, bytes }: Saved): string {
  return `${counted(files, 'file')}, ${counted(bytes, 'byte')}`;
}

function extractOne(operand: string, patterns: readonly string[], flags: Flags): Promise<void> {
  if (operand === STANDARD && !flags.stdout && flags.output === undefined) {
    throw usageError('standard input has no name to give the folder; use -o FOLDER');
  }
  if (statOf(operand)?.isDirectory()) throw usageError(`${operand} is a folder; use -r for the archives in it`);
  // In the current folder: the archive's own is often a game's, or on a disc.
  const folder = flags.stdout ? STANDARD : (flags.output ?? folderNameOf(operand));
  return withArchive(operand, flags, async (archive, overlays) => {
    const areArchives =
      patterns.length && patterns.every((other) => extname(other) === extname(operand) && statOf(other));
    if (areArchives && !select(archive, patterns).entries.length)
      throw usageError('to extract several archives, use -r');
    checkPatterns(archive, patterns, flags.deep);
    const selection = choose(archive, patterns, flags);
    if (folder === STANDARD) return printData(contentsOf(archive, selection.entries), flags.force);
    if (flags.force) guardOf(overlays.map((overlay) => overlay.operand))(selection.entries, folder);
    const saved = await withArchiveProgress(flags, (onProgress) => save(archive, selection, folder, flags, onProgress));
    const layers = layersText(archive.format, overlays[0].archive.wrappers);
    note(flags, `${nameOf(operand)} -> ${folder}: ${layers}, ${sizesOf(saved)}`);
  });
}

/** Each source's folder, which mirrors its place. Where two would share one, or one is a real folder, the extension stays. */
function foldersOf(sources: readonly Source[], root: string): Map<Source, string> {
  const shortOf = ({ relative }: Source): string => join(dirname(relative), folderNameOf(relative));
  const uses = new Map<string, number>();
  const use = (path: string): number => {
    const key = path.toLowerCase();
    return uses.set(key, (uses.get(key) ?? 0) + 1).get(key) as number;
  };
  const parents = new Set<string>();
  for (const source of sources) {
    use(shortOf(source));
    for (let parent = dirname(source.relative); parent !== dirname(parent); parent = dirname(parent))
      parents.add(parent.toLowerCase());
  }
  return new Map(
    sources.map((source) => {
      const key = shortOf(source).toLowerCase();
      if (uses.get(key) === 1 && !parents.has(key)) return [source, join(root, shortOf(source))];
      const number = use(`${source.relative}/`);
      return [source, join(root, `${source.relative}${number > 1 ? `~${number}` : ''}.out`)];
    }),
  );
}

export function createWork(flags: Flags, sources: readonly Source[], patterns: readonly string[]): Work<Saved> {
  const folders = foldersOf(sources, flags.output ?? '.');
  const guard = flags.force ? guardOf(sources.map(({ path }) => path)) : undefined;
  return async ({ source, input, lend }) => {
    const archive = await openInput((await recognise(input, flags)).format, input, flags, lend).catch((error) => {
      if (!(source.isFound && error instanceof NotAnArchive)) throw error;
    });
    if (!archive) return undefined;
    try {
      const selection = choose(archive, patterns, flags);
      const folder = folders.get(source) as string;
      guard?.(selection.entries, folder);
      return patterns.length && !selection.entries.length ? undefined : await save(archive, selection, folder, flags);
    } finally {
      await archive.close();
    }
  };
}

async function extractMany(operands: readonly string[], patterns: readonly string[], flags: Flags): Promise<void> {
  if (flags.stdout || flags.output === STANDARD || operands.includes(STANDARD) || flags.patches || flags.overlay) {
    throw usageError('several archives are extracted from files to folders, without --patches or --overlay');
  }
  const sources = sourcesOf(operands, true);
  const outcomes = await runBatch({
    sources,
    flags,
    work: createWork(flags, sources, patterns),
    sharing: { command: 'extract', settings: patterns, effort: EFFORT },
  });
  const done = outcomes.flatMap((outcome) => ('result' in outcome ? outcome.result : []));
  const total = (name: keyof Saved): number => done.reduce((sum, saved) => sum + saved[name], 0);
  const [failed, skipped] = [outcomes.length - done.length, sources.length - outcomes.length];
  const parts = [
    `${counted(done.length, 'archive')} extracted, ${sizesOf({ files: total('files'), bytes: total('bytes') })}`,
    failed && `${grouped(failed)} failed`,
    skipped && `${counted(skipped, 'other file')} skipped`,
  ];
  note(flags, parts.filter(Boolean).join('; '));
}

export function run([first, ...rest]: string[], flags: Flags): Promise<void> {
  const operands = expandWildcards(first);
  if (!flags.recursive)
    return operands.length > 1 ? extractMany(operands, rest, flags) : extractOne(operands[0], rest, flags);
  // A shell turns `*.szs` into several operands. What is not on the disk is a pattern.
  const isOnDisk = (operand: string): boolean => statOf(operand) !== undefined;
  return extractMany(
    [...operands, ...rest.filter(isOnDisk)],
    rest.filter((operand) => !isOnDisk(operand)),
    flags,
  );
}
