import type { ArchiveBuilder, BaseCreateOptions } from '@x/archive';
import { ALIGNMENT, checkAlignment } from '@x/archive/alignment';
import { createBuilder, differs, originOf, splitCreateOptions } from '@x/archive/create';
import { type Draft, inDataOrder } from '@x/archive/draft';
import {
  checkNameOffset,
  compareLikeNintendo,
  depthFirst,
  pathFault,
  type TreeNode,
  treeOf,
  upperAscii,
} from '@x/archive/folder-tree';
import { NAME_ENCODING, withSlashes } from '@x/archive/name-table';
import { encodeName, type NameEncoding } from '@x/archive/names';
import { checkArchiveSize, type Plan } from '@x/archive/plan';
import { Placement, placeAsBefore } from '@x/archive/rebuild';
import { readBytes } from '@x/archive/source';
import type { Origin } from '@x/archive/view';
import { ByteWriter, roundUp, viewOf } from '@x/bitio';
import { type OptionSpecs, readOptions, show } from '@x/contract';
import {
  CONSOLE_ALIGNMENT,
  FORMAT,
  HEADER_SIZE,
  MAGIC,
  NODE_SIZE,
  OFFSET_FIELD,
  RESERVED_FIELD,
  SIZE_FIELD,
} from './constants';
import type { Layout } from './read';

export interface CreateOptions extends BaseCreateOptions {
  /** Put everything inside a folder named `.`, as Mario Kart Wii does. */
  dotFolder?: boolean;
  /** Each content starts on a multiple of this power of two. 32 by default, which is the least that a console needs. */
  alignment?: number;
  /** Fills the header's 16 unused bytes. 0 by default; Mario Kart Wii has `0xcc`. */
  reservedByte?: number;
  /** Pad the archive with zeros to a multiple of `alignment`. */
  padEnd?: boolean;
  /** Shift-JIS by default. */
  nameEncoding?: NameEncoding;
  /** Told, on writing, of what may fail in a game: an alignment under 32, or two names that differ only in case. */
  onWarning?: (message: string) => void;
}

export const CREATE_OPTIONS = /* @__PURE__ */ (() =>
  ({
    dotFolder: { type: 'boolean', help: 'put everything inside a folder named ".", as Mario Kart Wii does' },
    alignment: { ...ALIGNMENT, help: 'start each file on a multiple of this power of two; 32 by default' },
    reservedByte: { type: 'integer', max: 255, help: "fills the header's unused bytes; 0 by default" },
    padEnd: { type: 'boolean', help: 'pad the archive to a multiple of the alignment' },
    nameEncoding: NAME_ENCODING,
    onWarning: { type: 'function', help: 'told of what may fail in a game' },
  }) as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>)();

interface Settings extends Required<Omit<CreateOptions, 'from' | 'onWarning' | 'reservedByte'>> {
  readonly reserved: Uint8Array;
  /** Whether the original has everything inside a folder named `.`. */
  readonly hadDotFolder: boolean;
  /** Whether the original's names stay as they are stored. */
  readonly keepsNames: boolean;
  readonly onWarning?: (message: string) => void;
}

/** The console takes the first name that matches, whatever its case. */
function warnOfTwins(nodes: readonly TreeNode[], onWarning: (message: string) => void): void {
  for (const { children } of nodes) {
    if (children.every(({ old }) => old)) continue;
    const seen = new Map<string, TreeNode>();
    for (const node of children) {
      const key = upperAscii(node.text);
      const twin = seen.get(key);
      if (!twin) seen.set(key, node);
      else if (!twin.old || !node.old) {
        onWarning(`${show(twin.path)} and ${show(node.path)} differ only in case, so a game finds only the first`);
      }
    }
  }
}

/** The index of each node's parent, and of the first node that it does not hold. */
function linksOf(nodes: readonly TreeNode[]): { parents: number[]; ends: number[] } {
  const parents = nodes.map(() => 0);
  const ends = nodes.map(() => 0);
  for (let index = nodes.length - 1; index >= 0; index--) {
    // Each child starts where the one before it ends.
    let next = index + 1;
    for (let left = nodes[index].children.length; left > 0; left--, next = ends[next]) parents[next] = index;
    ends[index] = next;
  }
  return { parents, ends };
}

function writeAnew(draft: Draft<Layout>, settings: Settings): Plan {
  const { dotFolder, hadDotFolder, alignment, keepsNames, nameEncoding, onWarning } = settings;
  const root = treeOf(FORMAT, draft, draft.original?.layout.tree, draft.original !== undefined);
  if (dotFolder && !hadDotFolder) root.children = [{ text: '.', path: '', children: root.children }];
  if (!dotFolder && hadDotFolder) root.children = root.children[0].children;
  const nodes = depthFirst(root);
  if (onWarning) warnOfTwins(nodes, onWarning);
  const names = nodes.map(({ text, old }) => (old && keepsNames ? old.name : encodeName(FORMAT, text, nameEncoding)));
  const tableSize = names.reduce((sum, name) => sum + NODE_SIZE + name.length + 1, 0);
  const dataOffset = roundUp(HEADER_SIZE + tableSize, alignment);

  const placement = new Placement(dataOffset);
  const files = nodes.flatMap(({ file }) => file ?? []);
  for (const file of inDataOrder(files, draft.original)) placement.add(file, alignment);
  const size = settings.padEnd ? roundUp(placement.end, alignment) : placement.end;
  checkArchiveSize(FORMAT, size);

  const head = new ByteWriter('big').text(MAGIC).u32(HEADER_SIZE).u32(tableSize).u32(dataOffset);
  head.bytes(settings.reserved);
  const { parents, ends } = linksOf(nodes);
  let nameOffset = 0;
  for (const [index, { file }] of nodes.entries()) {
    checkNameOffset(FORMAT, nameOffset);
    head.u8(file ? 0 : 1).uint(3, nameOffset);
    if (file) head.u32(placement.offsetOf(file)).u32(file.size);
    else head.u32(parents[index]).u32(ends[index]);
    nameOffset += names[index].length + 1;
  }
  for (const name of names) head.bytes(name).u8(0);
  return { size, head: head.finish(), pieces: placement.pieces };
}

/** For the same paths: the original's table, with only offsets and sizes changed. */
async function patch({ files }: Draft, original: Origin<Layout>, { alignment, padEnd }: Settings): Promise<Plan> {
  const { tree, tableEnd } = original.layout;
  const { placement } = placeAsBefore(files, original, {
    start: tableEnd,
    mostKept: Math.max(alignment, CONSOLE_ALIGNMENT),
    needOf: ({ isChanged }) => (isChanged ? alignment : 1),
  });
  const size = padEnd ? roundUp(placement.end, Math.max(alignment, CONSOLE_ALIGNMENT)) : placement.end;
  checkArchiveSize(FORMAT, size);
  const head = await readBytes(FORMAT, original.source, 0, tableEnd);
  const view = viewOf(head);
  for (const [index, file] of files.entries()) {
    const { at } = tree.nodes[tree.files[index]];
    view.setUint32(at + OFFSET_FIELD, placement.offsetOf(file));
    view.setUint32(at + SIZE_FIELD, file.size);
  }
  return { size, head, pieces: placement.pieces };
}

/**
 * Returns a builder of a U8 archive: empty, or with the files, folders, order and options of `from`.
 * @throws `INVALID_ARGUMENT` for a bad option.
 * @example
 * const edited = await createArchive({ from: archive }).set('course.kmp', bytes).bytes();
 */
export function createArchive(options?: CreateOptions): ArchiveBuilder {
  const { given, inherited, from } = splitCreateOptions(FORMAT, options);
  const checked = readOptions(FORMAT, given, CREATE_OPTIONS);
  checkAlignment(FORMAT, checked.alignment);
  const old = originOf<Layout>(FORMAT, from)?.layout;
  const nameEncoding = checked.nameEncoding ?? inherited.nameEncoding ?? 'shift_jis';
  const keepsNames = nameEncoding === (old?.tree.encoding ?? nameEncoding);
  const isRestyled = !keepsNames || differs(given, inherited, ['dotFolder', 'alignment', 'reservedByte', 'padEnd']);
  const reserved = new Uint8Array(HEADER_SIZE - RESERVED_FIELD).fill(
    checked.reservedByte ?? inherited.reservedByte ?? 0,
  );
  const settings: Settings = {
    dotFolder: checked.dotFolder ?? inherited.dotFolder ?? false,
    hadDotFolder: old !== undefined && inherited.dotFolder === true,
    // New contents are aligned for the console even if the original's are not.
    alignment: checked.alignment ?? Math.max(inherited.alignment ?? 1, CONSOLE_ALIGNMENT),
    padEnd: checked.padEnd ?? inherited.padEnd ?? false,
    reserved: old && !differs(given, inherited, ['reservedByte']) ? old.reserved : reserved,
    nameEncoding,
    keepsNames,
    onWarning: checked.onWarning,
  };
  const layOut = (draft: Draft<Layout>): Plan | Promise<Plan> => {
    const { alignment, onWarning } = settings;
    if (alignment < CONSOLE_ALIGNMENT) {
      onWarning?.(`the alignment is ${alignment}, and a console needs ${CONSOLE_ALIGNMENT} for textures and models`);
    }
    const { original } = draft;
    return original?.hasSamePaths && !isRestyled ? patch(draft, original, settings) : writeAnew(draft, settings);
  };
  return createBuilder<Layout>(
    {
      id: FORMAT,
      holdsFolders: true,
      isRestyled,
      normalize: withSlashes,
      faultOf: (path) => pathFault(FORMAT, path, nameEncoding),
      compareChildren: compareLikeNintendo,
      layOut,
    },
    from,
  );
}
