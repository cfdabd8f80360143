// Reading the tables of Nintendo's archives: names that end in a zero byte, and a tree of folders made of them.
import { CodecError, type OptionSpec } from '@x/contract';
import type { EntryExtras } from './entry';
import { decodeNames, type NameEncoding } from './names';
import { checkTableSize, type TableReader } from './open';
import type { Entry } from './types';

export const NAME_ENCODING = {
  type: 'choice',
  values: ['shift_jis', 'utf-8', 'latin1'],
  help: 'how names are stored; detected on opening',
} as const satisfies OptionSpec;

/** A path with `/` for `\`, so that both can be typed. */
export function withSlashes(path: string): string {
  return path.includes('\\') ? path.split('\\').join('/') : path;
}

/** Makes the function that gives the name at `start` in `names`. `at` is where the file holds that number. */
export function createNameReader(
  format: string,
  tables: TableReader,
  names: Uint8Array,
  maxTableSize: number,
): (start: number, at: number) => Uint8Array {
  let total = 0;
  return (start, at) => {
    const end = names.indexOf(0, start);
    if (end < 0) {
      const found = start < names.length ? 'one with no end' : `its start at ${start}`;
      throw new CodecError('CORRUPT', format, `expected a name within ${names.length} bytes, found ${found}`, at);
    }
    tables.checkName(end - start, at);
    // Many entries can point at one long name, and each of them is decoded.
    total += end - start;
    checkTableSize(format, total, maxTableSize);
    return names.subarray(start, end);
  };
}

/** Decodes all the names of an archive, in `preferred` if that fits them. Names that are all ASCII show no encoding. */
export function decodeAll(
  format: string,
  names: readonly Uint8Array[],
  preferred: NameEncoding | undefined,
): ReturnType<typeof decodeNames> {
  return decodeNames(format, names, preferred && [preferred, 'utf-8', 'shift_jis']);
}

/** Appends a file. The offset of an empty one means nothing, so it may be past the end. */
export function addStoredFile(
  tables: TableReader,
  path: string,
  offset: number,
  size: number,
  extras?: EntryExtras,
): Entry {
  return tables.add(path, size ? offset : Math.min(offset, tables.size), size, extras);
}

/** A file or a folder as a table has it. In a list of them the root is first, and a folder precedes what it holds. */
export interface StoredNode {
  /** The index of its folder in the list. The root has -1. */
  readonly parent: number;
  readonly name: Uint8Array;
  readonly isFolder: boolean;
  /** Where its record is in the archive. */
  readonly at: number;
}

/** What `readTree` makes of the nodes. */
export interface StoredTree<Node extends StoredNode> {
  readonly nodes: readonly Node[];
  /** Each node's name. */
  readonly texts: readonly string[];
  /** Each node's path. A folder's ends in `/`, the root's is empty, and a folder named `.` has that of its parent. */
  readonly paths: readonly string[];
  /** The index of each entry's node. Entries are in the order of their records. */
  readonly files: readonly number[];
  readonly encoding: NameEncoding | undefined;
}

/** Gives each node its path, and appends the folders. The caller appends the files. */
export function readTree<Node extends StoredNode>(
  format: string,
  tables: TableReader,
  nodes: readonly Node[],
  preferred: NameEncoding | undefined,
): StoredTree<Node> {
  const names = nodes.map(({ name }) => name);
  const { texts, encoding } = decodeAll(format, names, preferred);
  const paths = [''];
  const storedSizes = [0];
  const files: number[] = [];
  for (let index = 1; index < nodes.length; index++) {
    const { parent, name, isFolder, at } = nodes[index];
    if (isFolder && texts[index] === '.') {
      paths.push(paths[parent]);
      storedSizes.push(storedSizes[parent]);
      continue;
    }
    const path = paths[parent] + texts[index];
    tables.checkName(storedSizes[parent] + name.length, at);
    paths.push(isFolder ? `${path}/` : path);
    storedSizes.push(storedSizes[parent] + name.length + 1);
    if (isFolder) tables.addFolder(path);
    else files.push(index);
  }
  files.sort((a, b) => nodes[a].at - nodes[b].at);
  return { nodes, texts, paths, files, encoding };
}
