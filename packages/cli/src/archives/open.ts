// Opening an input as an archive, through any compression around it.
import { withSource } from '@x/archive/node';
import {
  inspectWith,
  type LayeredArchive,
  type Lender,
  openArchiveWith,
  PEEL_OPTIONS,
  UMBRELLA,
} from '@x/codecs/internal';
import { CodecError } from '@x/contract';
import { about, usageError } from '../errors';
import type { Flags } from '../flags';
import { type Input, nameOf, readWhole, withInput } from '../io/input';
import { expandWildcards } from '../io/wildcards';
import { type Options, optionsFor, splitOptions } from '../options';
import { recognise } from '../recognise';
import { allFormats, type Format, markedArchives } from '../registry';

const { dictionary, maxOutputSize } = PEEL_OPTIONS;
const SECRET = { type: 'bytes', help: '' } as const;

/** The options that any layer may need, as those of a format, so that they are parsed like any other's. */
const LAYERS = {
  id: 'archive',
  options: { encode: {}, decode: { dictionary, maxOutputSize, key: SECRET, iv: SECRET } },
} as unknown as Format;

/** Whether an `-O` option is for reading the layers. */
export function isForLayers(name: string): boolean {
  return Object.hasOwn(LAYERS.options.decode, name);
}

/** Split once, since parsed options are remembered by their flags. */
const splits = new WeakMap<Flags, [forLayers: Flags, forArchive: Flags]>();

function split(flags: Flags): [forLayers: Flags, forArchive: Flags] {
  const { key, iv } = flags;
  const [chosen, rest] = splitOptions(flags, isForLayers);
  const known = splits.get(flags) ?? [{ ...chosen, key, iv }, { option: rest.option }];
  splits.set(flags, known);
  return known;
}

/** The error for a compressed file that holds no archive, which a batch passes over. */
export class NotAnArchive extends Error {
  readonly code = 'INVALID_ARGUMENT';
}

function isNoArchive(error: unknown): boolean {
  return error instanceof CodecError && error.code === 'BAD_MAGIC' && error.format === UMBRELLA;
}

async function openWith(
  formats: readonly Format[],
  outer: Format,
  input: Input,
  flags: Flags,
  lend?: Lender,
): Promise<LayeredArchive> {
  const [forLayers, forArchive] = split(flags);
  const { key, iv, ...shared } = optionsFor(LAYERS, 'decode', forLayers);
  const name = flags.offset ? undefined : input.name;
  let format = outer.kind === 'archive' ? outer : undefined;
  if (!format && forArchive.option?.length) {
    // Its other options are the archive's own, and cannot be parsed before it is known which format that is.
    const inner = inspectWith(formats, await readWhole(input), { ...shared, name }).at(-1);
    format = formats.find((other) => other.id === inner?.format && other.kind === 'archive') as typeof format;
  }
  // One key may serve a batch in which only some archives are locked.
  const takesKey = flags.deep || !format || 'key' in format.options.decode;
  const options: Options = {
    ...(format && { format: format.id, ...optionsFor(format, 'decode', forArchive) }),
    ...(takesKey && { key, iv }),
    ...shared,
    name,
    deep: flags.deep,
  };
  const isPlainFile = input.stats && input.size === input.stats.size;
  const source = isPlainFile && outer.kind === 'archive' ? input.name : await readWhole(input);
  return withSource(outer.id, source, (opened) => openArchiveWith(formats, opened, options, lend));
}

/**
 * Opens an input whose outermost layer is `outer`. The caller closes it. A pipe is read into memory, since an archive
 * is read out of order. `lend` gives the memory for what the outermost layer decodes to.
 */
export async function openInput(outer: Format, input: Input, flags: Flags, lend?: Lender): Promise<LayeredArchive> {
  // Nearly every file is an archive, or one codec around an archive, and needs few formats to be loaded.
  const isSimple =
    !flags.deep && (outer.kind === 'codec' ? !split(flags)[1].option?.length : flags.format === undefined);
  const few = outer.kind === 'archive' ? [outer] : [outer, ...markedArchives()];
  try {
    return await openWith(isSimple ? few : await allFormats(), outer, input, flags, lend).catch(async (error) => {
      if (isSimple && isNoArchive(error)) return openWith(await allFormats(), outer, input, flags);
      throw error;
    });
  } catch (error) {
    if (!isNoArchive(error)) throw error;
    throw new NotAnArchive(`this ${outer.id} file holds no archive that xcodec knows; use xcodec decompress`);
  }
}

/** The one file that an operand stands for, where the shell has left its wildcards. */
export function onlyFile(operand: string): string {
  const paths = expandWildcards(operand);
  if (paths.length > 1) throw usageError(`${operand} stands for ${paths.length} files, and this takes one`);
  return paths[0];
}

export function openOperand(operand: string, flags: Flags): Promise<LayeredArchive> {
  return about(nameOf(operand), () =>
    withInput(operand, {}, async (input) => openInput((await recognise(input, flags)).format, input, flags)),
  );
}

/** `u8`, or `u8 in yaz0`. */
export function layersText(format: string, wrappers: readonly { format: string }[]): string {
  return [format, ...wrappers.map((wrapper) => wrapper.format).reverse()].join(' in ');
}
