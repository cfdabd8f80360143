// What `pack`, `put` and `remove` share: the builder that their flags ask for, writing it, and saying what changed.
import type { ArchiveBuilder, ArchiveFormat, Changes } from '@x/archive';
import { writeArchive } from '@x/archive/node';
import { alreadyExists, writeFileAtomically } from '@x/archive/node/write-file';
import { createArchiveWith, type LayeredArchive, type Wrapping } from '@x/codecs/internal';
import { about, blameData, usageError } from '../errors';
import type { Flags } from '../flags';
import { withArchiveProgress } from '../io/archive-progress';
import { counting, drain } from '../io/chunks';
import { nameOf, STANDARD } from '../io/input';
import { isWindowsNull } from '../io/null-device';
import { note, warn } from '../io/reporter';
import { cleanUpOnSignals } from '../io/signals';
import { statOf } from '../io/stat';
import { binaryRefusal, printData } from '../io/stdout';
import { isTerminal } from '../io/terminal';
import { type Direction, type Options, optionsFor, splitOptions } from '../options';
import { archiveFormats, asArchive, asEncoder, formatById } from '../registry';
import { counted, grouped } from '../text';
import { warnOfLostCompression } from './lost-compression';
import { isForLayers, layersText, onlyFile, openOperand } from './open';

/** `--wrap none` takes the original's compression off. */
const NO_WRAPPER = 'none';
/** More paths of one kind of change are only counted. */
const MAX_LISTED = 10;

export interface Edit {
  readonly builder: ArchiveBuilder;
  readonly original: LayeredArchive | undefined;
  /** The compression that it is written in, outermost first. */
  readonly wrappers: readonly Wrapping[];
}

/** Whether an `-O` option is for reading the original. One that writing has too, such as `version`, is meant for the result. */
async function readingTest(): Promise<(name: string) => boolean> {
  const formats = await archiveFormats();
  const has = (direction: Direction, name: string): boolean =>
    formats.some(({ options }) => name in options[direction]);
  return (name) => isForLayers(name) || (has('decode', name) && !has('encode', name));
}

/** Opens the archive that is to be changed. */
export async function openOriginal(operand: string, flags: Flags): Promise<LayeredArchive> {
  const { format, key, iv, deep, option } = flags;
  const [forReading] = option ? splitOptions(flags, await readingTest()) : [];
  return openOperand(operand, { ...forReading, format, key, iv, deep });
}

/** An `-O` option goes to the archive if it has one of that name, and otherwise to the innermost wrapper. */
export async function startEdit(
  format: ArchiveFormat,
  flags: Flags,
  original?: LayeredArchive,
  defaults?: object,
): Promise<Edit> {
  const { level, algorithm, key, iv } = flags;
  const ids =
    flags.wrap?.filter((id) => id !== NO_WRAPPER) ?? original?.wrappers.map((wrapper) => wrapper.format) ?? [];
  const codecs = (await Promise.all(ids.map(formatById))).map(asEncoder);
  const innermost = codecs.at(-1);
  if (!innermost && (level ?? algorithm) !== undefined) throw usageError('--level and --algorithm need --wrap FORMAT');

  const isForReading = original && flags.option && (await readingTest());
  const isOwn = (name: string): boolean => name in format.options.encode;
  // A wrapper that the original has takes its dictionary from there. A new one takes the one that is given.
  const isNewWrapper = innermost?.id !== original?.wrappers[ids.length - 1]?.format;
  const isWanted = (name: string): boolean =>
    isOwn(name) || (isNewWrapper && name in (innermost?.options.encode ?? {}));
  const [, forWriting] = splitOptions(flags, (name) => !!isForReading && isForReading(name) && !isWanted(name));
  const [forWrapper, forArchive] = splitOptions(
    forWriting,
    (name) => !isOwn(name) && name in (innermost?.options.encode ?? {}),
  );
  // With --deep, a key may be that of an archive inside. Each archive that was opened with it is written with it.
  const secret = flags.deep ? {} : { key, iv };
  const options: Options = optionsFor(format, 'encode', { option: forArchive.option, ...secret });
  const wrap = codecs.map((codec) => ({
    format: codec.id,
    options: codec === innermost ? optionsFor(codec, 'encode', { ...forWrapper, level, algorithm }) : {},
  }));
  const all = { ...defaults, ...options, from: original, wrap, onWarning: warn };
  return { builder: createArchiveWith([format, ...codecs], format.id, all), original, wrappers: wrap };
}

/** Refuses an output that cannot be written as it is. */
export function checkOutput(output: string, { force }: Flags): void {
  if (force || isWindowsNull(output)) return;
  if (output === STANDARD && isTerminal(1)) throw binaryRefusal();
  if (output !== STANDARD && statOf(output)?.isFile()) throw alreadyExists(output);
}

function noteChanges(changes: Partial<Changes>, flags: Flags): void {
  const kinds = Object.entries(changes).filter(([, paths]) => paths.length);
  for (const [kind, paths] of kinds) {
    for (const path of paths.slice(0, MAX_LISTED)) note(flags, `  ${kind} ${path}`);
    if (paths.length > MAX_LISTED) note(flags, `  ${kind} ${grouped(paths.length - MAX_LISTED)} more`);
  }
  if (!kinds.length) note(flags, '  no file changed');
}

/** Writes the archive, which is made of `source`, and sums it up. `changes` are those to tell of. */
export async function finishEdit(
  edit: Edit,
  source: string,
  output: string,
  flags: Flags,
  changes?: Partial<Changes>,
): Promise<void> {
  const { builder, original, wrappers } = edit;
  // A device or a pipe has no size to look at afterwards.
  const count = isWindowsNull(output) || statOf(output)?.isFile() === false ? { size: 0 } : undefined;
  const overwrite = flags.force ?? false;
  await about(source, async () => {
    if (original && changes?.replaced) await warnOfLostCompression(builder, original, changes.replaced, flags);
    await withArchiveProgress(flags, async (onProgress) => {
      if (output === STANDARD) return printData(builder.stream({ onProgress }), true);
      cleanUpOnSignals();
      if (!count) return writeArchive(builder, output, { overwrite, onProgress });
      const chunks = counting(builder.stream({ onProgress }), count);
      await (isWindowsNull(output) ? drain(chunks) : writeFileAtomically(output, chunks, { overwrite }));
    });
  }).catch((error) => {
    // The options have been accepted, so what is refused now is in the files.
    throw blameData(error);
  });
  if (output === STANDARD) return;
  const sizes = `${counted(builder.size, 'file')}, ${counted((count ?? statOf(output))?.size ?? 0, 'byte')}`;
  note(flags, `${source} -> ${output}: ${layersText(builder.format, wrappers)}, ${sizes}`);
  if (changes) noteChanges(changes, flags);
}

/** Runs `put` or `remove`: opens the archive, lets `change` work on its builder, and writes the result. */
export async function editArchive(
  given: string,
  flags: Flags,
  change: (builder: ArchiveBuilder, original: LayeredArchive) => void | Promise<void>,
): Promise<void> {
  const operand = onlyFile(given);
  const output = flags.stdout
    ? STANDARD
    : (flags.output ?? (flags.force || operand === STANDARD ? operand : undefined));
  if (output === undefined) throw usageError(`expected -o FILE for the result, or --force to change ${operand} itself`);
  checkOutput(output, flags);
  const original = await openOriginal(operand, flags);
  try {
    const edit = await startEdit(asArchive(await formatById(original.format)), flags, original);
    const changes = await about(nameOf(operand), async () => {
      await change(edit.builder, original);
      return edit.builder.changes();
    });
    await finishEdit(edit, nameOf(operand), output, flags, changes);
  } finally {
    await original.close();
  }
}
