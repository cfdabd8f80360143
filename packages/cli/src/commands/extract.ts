import { basename, extname, join, relative, sep } from 'node:path';
import type { Archive, Entry } from '@x/archive';
import { extract } from '@x/archive/node';
import { totalSize } from '@x/archive/progress';
import { safePath } from '@x/archive/safe-path';
import { checkLimit, MAX_OUTPUT_SIZE } from '@x/contract';
import { type Layer, select, withArchive } from '../archives';
import { Failure, usageError } from '../errors';
import type { Flags } from '../flags';
import { withArchiveProgress } from '../io/archive-progress';
import { identityOf, identityOfStream, placeOf } from '../io/identity';
import { nameOf, STANDARD } from '../io/input';
import { note } from '../io/reporter';
import { cleanUpOnSignals } from '../io/signals';
import { printData } from '../io/stdout';
import { takeOption } from '../options';
import { counted } from '../text';

/** In the current folder: the archive's own is often a game's, or on a disc. */
function defaultFolder(operand: string): string {
  if (operand === STANDARD) throw usageError('standard input has no name to give the folder; use -o FOLDER');
  const stem = basename(operand, extname(operand));
  // A patch, `root.pfs.000`, would take the name of its base archive.
  return extname(operand) && !/^\.\d+$/.test(extname(operand)) ? stem : `${basename(operand)}.out`;
}

async function* contentsOf(archive: Archive, entries: readonly Entry[]): AsyncGenerator<Uint8Array> {
  for (const entry of entries) yield* archive.stream(entry);
}

/** Even `--force` never lets an entry replace an archive that is being read. */
function spareInputs(layers: readonly Layer[], entries: readonly Entry[], folder: string): void {
  const operands = layers.map(({ operand }) => operand);
  const stdin = operands.includes(STANDARD) ? identityOfStream(0) : undefined;
  const places = operands.filter((operand) => operand !== STANDARD).map(placeOf);
  const names = new Set(places.map((place) => basename(place).toLowerCase()));
  for (const { path } of entries) {
    const file = join(folder, safePath(path));
    const isNamed = names.has(basename(file).toLowerCase()) && places.includes(placeOf(file));
    if (isNamed || (stdin && identityOf(file) === stdin)) {
      throw new Failure('EEXIST', `its entry ${path} would replace an input; use -o to put it elsewhere`);
    }
  }
}

export function run([operand, ...patterns]: string[], given: Flags): Promise<void> {
  const [maxOutputSize = Infinity, flags] = takeOption(given, 'extract', 'maxOutputSize', MAX_OUTPUT_SIZE);
  const folder = flags.stdout ? STANDARD : (flags.output ?? defaultFolder(operand));
  return withArchive(operand, flags, async (archive, layers) => {
    const entries = select(archive, patterns);
    checkLimit(archive.format, totalSize(entries), Number(maxOutputSize));
    if (folder === STANDARD) return printData(contentsOf(archive, entries), flags.force);
    if (flags.force) spareInputs(layers, entries, folder);
    const chosen = new Set(entries);
    cleanUpOnSignals();
    const written = await withArchiveProgress(flags, (onProgress) =>
      extract(archive, folder, {
        filter: (entry) => chosen.has(entry),
        overwrite: flags.force ?? false,
        unsafePaths: flags.renameUnsafe ? 'rename' : 'refuse',
        onProgress,
      }),
    );
    for (const { entry, file } of flags.renameUnsafe ? written : []) {
      const path = relative(folder, file).replaceAll(sep, '/');
      if (path !== entry.path) note(flags, `${entry.path} was saved as ${path}`);
    }
    const sizes = `${counted(entries.length, 'file')}, ${counted(totalSize(entries), 'byte')}`;
    note(flags, `${nameOf(operand)} -> ${folder}: ${archive.format}, ${sizes}`);
  });
}
