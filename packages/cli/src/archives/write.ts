// What `pack`, `put` and `remove` share: the builder that their flags ask for, writing it, and saying what changed.
import type { ArchiveBuilder, ArchiveFormat, Changes } from '@x/archive';
import { measure, readContent } from '@x/archive/content';
import { writeArchive } from '@x/archive/node';
import { alreadyExists } from '@x/archive/node/write-file';
import { createArchiveWith, inspectWith, type LayeredArchive, type Wrapping } from '@x/codecs/internal';
import { about, blameData, usageError } from '../errors';
import type { Flags } from '../flags';
import { withArchiveProgress } from '../io/archive-progress';
import { nameOf, STANDARD } from '../io/input';
import { isWindowsNull } from '../io/null-device';
import { note, warn } from '../io/reporter';
import { cleanUpOnSignals } from '../io/signals';
import { statOf } from '../io/stat';
import { binaryRefusal, printData } from '../io/stdout';
import { isTerminal } from '../io/terminal';
import { type Direction, type Options, optionsFor, splitOptions } from '../options';
import { allFormats, archiveFormats, asArchive, asEncoder, formatById } from '../registry';
import { counted, grouped } from '../text';
import { isForLayers, layersText, onlyFile, openOperand } from './open';

/** `--wrap none` takes the original's compression off. */
const NO_WRAPPER = 'none';
/** More paths of one kind of change are only counted. */
const MAX_LISTED = 10;
/** A larger entry is not loaded just to learn whether it was compressed. */
const MAX_EXAMINED = 0x1000000;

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
  const [, forWriting] = splitOptions(flags, (name) => !!isForReading && isForReading(name) && !isOwn(name));
  const [forWrapper, forArchive] = splitOptions(
    forWriting,
    (name) => !isOwn(name) && name in (innermost?.options.encode ?? {}),
  );
  // With --deep, a key may be that of an archive inside.
  const secret = isOwn('key') || !flags.deep ? { key, iv } : {};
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

/** Without `--deep`, a file is stored as it is given. A game that expects it compressed would not load it. */
async function warnOfLostCompression({ builder, original }: Edit, replaced: readonly string[]): Promise<void> {
  const lost: string[] = [];
  for (const path of replaced) {
    const entry = original?.get(path);
    const content = await measure(builder.format, builder.get(path) ?? '');
    if (!original || !entry || Math.max(entry.size, content.size) > MAX_EXAMINED) continue;
    const formats = await allFormats();
    const outerOf = (bytes: Uint8Array): string | undefined => {
      const [outer] = inspectWith(formats, bytes, { name: path });
      return formats.find(({ id, kind }) => id === outer?.format && kind === 'codec')?.id;
    };
    const old = outerOf(await original.read(entry));
    if (old && !outerOf(await readContent(builder.format, content))) lost.push(`${path} was compressed (${old})`);
  }
  const others = lost.length > 1 ? `, like ${counted(lost.length - 1, 'other file')},` : ',';
  if (lost.length) warn(`${lost[0]}${others} and its replacement is not; use --deep to compress it the same way`);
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
  const { builder, wrappers } = edit;
  await about(source, async () => {
    if (!flags.deep) await warnOfLostCompression(edit, changes?.replaced ?? []);
    await withArchiveProgress(flags, async (onProgress) => {
      if (output === STANDARD) return printData(builder.stream({ onProgress }), true);
      if (isWindowsNull(output)) return builder.stream({ onProgress }).pipeTo(new WritableStream());
      cleanUpOnSignals();
      await writeArchive(builder, output, { overwrite: flags.force ?? false, onProgress });
    });
  }).catch((error) => {
    // The options have been accepted, so what is refused now is in the files.
    throw blameData(error);
  });
  if (output === STANDARD) return;
  const sizes = `${counted(builder.size, 'file')}, ${counted(statOf(output)?.size ?? 0, 'byte')}`;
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
