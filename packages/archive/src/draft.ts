// A builder's items as a format's writer gets them: measured, and set beside the original's.
import type { Item } from './builder';
import { createComparer } from './compare';
import { type Measured, measure } from './content';
import { createPause } from './progress';
import type { Attributes, Entry } from './types';
import type { Origin } from './view';

export interface DraftFile extends Measured {
  readonly path: string;
  /** Those that were given to `set`, checked. */
  readonly attributes: Attributes;
  /** Those of the original's entry at this path, or else of the entry of this format that is its content. */
  readonly inherited: Attributes;
  /** The original's entry at this path, and its index among the original's entries. */
  readonly original?: { readonly entry: Entry; readonly index: number };
  /** False when the content is the same as that of the original's entry. */
  readonly isChanged: boolean;
}

export interface Draft<Layout = unknown> {
  /**
   * Those that the original has, in its order, and then the new ones in the order given. If the original repeats a
   * path, so does this; new content for that path goes to each of its entries.
   */
  readonly files: readonly DraftFile[];
  /**
   * Every folder, whether it was made or only has files in it, in order of first mention and after its parent. Empty for
   * a format that holds no folders.
   */
  readonly folders: readonly string[];
  /** For an archive made `from` one of the same format. */
  readonly original?: Origin<Layout> & {
    /** Whether no file or folder was added or removed. */
    readonly hasSamePaths: boolean;
  };
}

interface Context {
  readonly format: string;
  readonly origin: Origin | undefined;
  readonly holdsFolders: boolean;
  keyOf(path: string): string;
}

/** Every folder that `items` are or lie in, in order of first mention and after its parent. */
export function foldersOf(items: readonly Item[]): string[] {
  const folders = new Set<string>();
  for (const { path, content } of items) {
    const unseen: string[] = [];
    for (let end = content === undefined ? path.length : path.lastIndexOf('/'); end > 0; ) {
      const folder = path.slice(0, end);
      if (folders.has(folder)) break;
      unseen.push(folder);
      end = folder.lastIndexOf('/');
    }
    for (const folder of unseen.reverse()) folders.add(folder);
  }
  return [...folders];
}

/** Whether `set` was given an attribute that the original's entry does not have. */
export function hasNewAttributes({ attributes, inherited }: DraftFile): boolean {
  return Object.entries(attributes).some(([name, value]) => value !== undefined && value !== inherited[name]);
}

/** Measures the files among `items`, and compares each with the entry of its path. Those that have one come first. */
export async function pairFiles(
  format: string,
  entries: readonly Entry[],
  keyOf: Context['keyOf'],
  items: readonly Item[],
  signal: AbortSignal | undefined,
): Promise<DraftFile[]> {
  const pause = createPause(signal);
  const isEqual = createComparer(format, signal);
  const originals = new Map<string, { entry: Entry; index: number }[]>();
  entries.forEach((entry, index) => {
    const key = keyOf(entry.path);
    const repeats = originals.get(key);
    if (repeats) repeats.push({ entry, index });
    else originals.set(key, [{ entry, index }]);
  });

  const old: DraftFile[] = [];
  const added: DraftFile[] = [];
  for (const { path, content, attributes = {} } of items) {
    if (content === undefined) continue;
    const measuring = measure(format, content, signal);
    const measured = 'then' in measuring ? await measuring : measuring;
    const repeats = originals.get(path);
    if (repeats) {
      const first = repeats[0].entry;
      const isChanged = content !== first && !(await isEqual(measured, measure(format, first)));
      for (const original of repeats) {
        const { size, open } = isChanged ? measured : measure(format, original.entry);
        old[original.index] = {
          path,
          size,
          open,
          attributes,
          inherited: original.entry.attributes,
          original,
          isChanged,
        };
      }
    } else {
      const inherited = measured.origin?.format === format ? measured.origin.attributes : {};
      added.push({ path, size: measured.size, open: measured.open, attributes, inherited, isChanged: true });
    }
    await pause();
  }

  return [...old.filter(Boolean), ...added];
}

export async function draftOf(
  context: Context,
  items: readonly Item[],
  signal: AbortSignal | undefined,
): Promise<Draft> {
  const { format, origin, keyOf } = context;
  const files = await pairFiles(format, origin?.entries ?? [], keyOf, items, signal);
  const folders = context.holdsFolders ? foldersOf(items) : [];
  if (!origin) return { files, folders };
  const oldItems = [
    ...origin.folders.map((path) => ({ path: keyOf(path) })),
    ...origin.entries.map((entry) => ({ path: keyOf(entry.path), content: entry })),
  ];
  const oldFolders = new Set(context.holdsFolders ? foldersOf(oldItems) : []);
  const hasSameFolders = folders.length === oldFolders.size && folders.every((path) => oldFolders.has(path));
  const hasSamePaths = hasSameFolders && files.length === origin.entries.length && files.every((file) => file.original);
  return { files, folders, original: { ...origin, hasSamePaths } };
}

/**
 * The order for the contents of `files`, which are in the order of the new table. If the original had its contents in
 * the order of its table, that is the order. Otherwise the old contents keep theirs, and new ones go last.
 */
export function inDataOrder<File extends Pick<DraftFile, 'original'>>(
  files: readonly File[],
  origin: Origin | undefined,
): File[] {
  const offsets = origin?.entries.filter(({ size }) => size).map(({ offset }) => offset) ?? [];
  if (offsets.every((offset, index) => !index || offsets[index - 1] <= offset)) return [...files];
  const old = files.flatMap((file) => (file.original ? { file, entry: file.original.entry } : []));
  old.sort((a, b) => a.entry.offset - b.entry.offset || a.entry.size - b.entry.size);
  return [...old.map(({ file }) => file), ...files.filter((file) => !file.original)];
}
