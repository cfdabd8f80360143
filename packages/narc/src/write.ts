import type { ArchiveBuilder, BaseCreateOptions } from '@x/archive';
import { createBuilder, differs, originOf, splitCreateOptions } from '@x/archive/create';
import type { Draft, DraftFile } from '@x/archive/draft';
import { NAME_ENCODING, withSlashes } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import { checkArchiveSize, fileAt, type Plan } from '@x/archive/plan';
import { Placement } from '@x/archive/rebuild';
import { ByteWriter, roundUp, textBytes } from '@x/bitio';
import { invalidArgument, type OptionSpecs, readOptions } from '@x/contract';
import { RANGE_SIZE } from '@x/nitro/file-system';
import { compareNames, nameFault, namingOf } from '@x/nitro/numbering';
import { overlapping } from '@x/nitro/overlaps';
import {
  ALIGNMENTS,
  BLOCK_HEADER_SIZE,
  COUNT_SIZE,
  DATA_BLOCK,
  FORMAT,
  HEADER_SIZE,
  MAGIC,
  NAMES_BLOCK,
  numberOf,
  RANGES_BLOCK,
  SHAPE,
  USUAL_ALIGNMENT,
  USUAL_MARK,
  USUAL_PAD_BYTE,
} from './constants';
import { type IdSettings, idsOf } from './ids';
import type { Layout } from './read';

export interface CreateOptions extends BaseCreateOptions {
  /** Whether to store names. By default they are stored unless every path is a number, such as `7` or `00007.bin`. */
  names?: boolean;
  /** Each member starts on a multiple of this: 1, or a power of two from 4 (the default) to 512. */
  alignment?: number;
  /** Fills the gaps between members. 255 by default. */
  padByte?: number;
  /** Shift-JIS by default. */
  nameEncoding?: NameEncoding;
  /** Told, on writing, of what a game may ask for and no longer find: the last ids of `from`, or its names. */
  onWarning?: (message: string) => void;
}

export const CREATE_OPTIONS = {
  names: { type: 'boolean', help: 'store names; by default, unless every path is a number' },
  alignment: { type: 'integer', min: 1, max: 512, help: 'start each member on a multiple of this; 4 by default' },
  padByte: { type: 'integer', max: 255, help: 'fills the gaps between members; 255 by default' },
  nameEncoding: NAME_ENCODING,
  onWarning: { type: 'function', help: 'told of what may fail in a game' },
} as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>;

interface Settings extends IdSettings {
  readonly alignment: number;
  readonly padByte: number;
  readonly isRestyled: boolean;
  readonly onWarning?: (message: string) => void;
}

/** The original with the changed members written over the old ones, if each has its old size and its bytes to itself. */
function overwrite({ files, original }: Draft<Layout>): Plan | undefined {
  if (!original?.hasSamePaths) return undefined;
  const { entries, source } = original;
  const shared = overlapping(entries);
  const fits = ({ size, isChanged }: DraftFile, index: number): boolean =>
    !isChanged || (size === entries[index].size && !shared.has(entries[index]));
  if (!files.every(fits)) return undefined;
  const pieces = files.flatMap((file, index) =>
    shared.has(entries[index]) ? [] : fileAt(entries[index].offset, file),
  );
  return { size: source.size, pieces, background: source };
}

function withoutPadding(nameTable: Uint8Array): Uint8Array {
  let end = nameTable.length;
  while (nameTable[end - 1] === USUAL_PAD_BYTE) end--;
  return nameTable.subarray(0, end);
}

function writeAnew(draft: Draft<Layout>, settings: Settings): Plan {
  const { alignment, onWarning } = settings;
  const { original } = draft;
  const { files, nameTable } = idsOf(draft, settings);
  const oldCount = original?.layout.owners.length ?? 0;
  if (files.length < oldCount) {
    onWarning?.(
      `the members from ${files.length} on are gone, and a game may still ask for them; empty ones are safer`,
    );
  }
  if (settings.hadNames && !settings.names)
    onWarning?.('the names are gone, so a game finds members only by their ids');

  const names = files.length === oldCount && !settings.isRestyled ? nameTable : withoutPadding(nameTable);
  const rangesSize = BLOCK_HEADER_SIZE + COUNT_SIZE + files.length * RANGE_SIZE;
  const namesStart = HEADER_SIZE + rangesSize + BLOCK_HEADER_SIZE;
  const dataStart = roundUp(namesStart + names.length + BLOCK_HEADER_SIZE, Math.max(alignment, USUAL_ALIGNMENT));
  const placement = new Placement(dataStart);
  // A file that has an alias stays where its first id puts it.
  for (const file of new Set(files)) if (file) placement.add(file, alignment);
  const end = placement.startPart(alignment);
  if (original) {
    const { tailStart } = original.layout;
    placement.copy(original, tailStart, Math.max(0, original.source.size - tailStart));
  }
  checkArchiveSize(FORMAT, placement.end);

  const head = new ByteWriter().text(MAGIC).bytes(original?.layout.mark ?? textBytes(USUAL_MARK));
  head.u32(end).text(SHAPE).text(RANGES_BLOCK).u32(rangesSize).u32(files.length);
  for (const file of files) {
    const start = file ? placement.offsetOf(file) - dataStart : 0;
    head.u32(start).u32(start + (file?.size ?? 0));
  }
  const namesSize = dataStart - namesStart;
  head.text(NAMES_BLOCK).u32(namesSize).bytes(names);
  head.fill(namesSize - BLOCK_HEADER_SIZE - names.length, USUAL_PAD_BYTE);
  head.text(DATA_BLOCK).u32(BLOCK_HEADER_SIZE + end - dataStart);
  return { size: placement.end, head: head.finish(), pieces: placement.pieces, fill: settings.padByte };
}

/**
 * Returns a builder of a NARC: empty, or with the members, ids, names and options of `from`. No id of `from` ever
 * changes. Without names, a path such as `7` or `00007.bin` is the member's id.
 * @throws `INVALID_ARGUMENT` for a bad option. Writing throws `INVALID_PATH` if the ids have a gap or a repeat.
 * @example
 * const edited = await createArchive({ from: archive }).set('00007.bin', bytes).bytes();
 */
export function createArchive(options?: CreateOptions): ArchiveBuilder {
  const { given, inherited, from } = splitCreateOptions(FORMAT, options);
  const checked = readOptions(FORMAT, given, CREATE_OPTIONS);
  const alignment = checked.alignment ?? inherited.alignment ?? USUAL_ALIGNMENT;
  if (!ALIGNMENTS.includes(alignment)) {
    throw invalidArgument(FORMAT, 'alignment', '1, or a power of two from 4 to 512', alignment);
  }
  const old = originOf<Layout>(FORMAT, from)?.layout;
  const naming = namingOf(checked.nameEncoding ?? inherited.nameEncoding, old);
  const isRestyled = !naming.keepsNames || differs(given, inherited, ['names', 'alignment', 'padByte']);
  const settings: Settings = {
    ...naming,
    names: checked.names ?? inherited.names,
    hadNames: old !== undefined && inherited.names === true,
    alignment,
    padByte: checked.padByte ?? inherited.padByte ?? USUAL_PAD_BYTE,
    isRestyled,
    onWarning: checked.onWarning,
  };
  const faultOf = (path: string): string | undefined => {
    if (settings.names !== false) return nameFault(FORMAT, path, naming.nameEncoding);
    if (inherited.names !== false || numberOf(path) !== undefined) return undefined;
    return "the archive stores no names, so a path must be a member's id, such as 00007.bin";
  };
  return createBuilder<Layout>(
    {
      id: FORMAT,
      holdsFolders: true,
      isRestyled,
      normalize: withSlashes,
      faultOf,
      compareChildren: compareNames,
      layOut: (draft) => (!isRestyled && overwrite(draft)) || writeAnew(draft, settings),
    },
    from,
  );
}
