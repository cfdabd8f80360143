// Games fetch files by id as well as by name, so an old file keeps its id unless the caller asks for new numbers.
import { CodecError, show } from '@x/contract';
import { FORMAT, NO_ID } from './constants';
import type { FileIds, Layout, RarcNode } from './read';

/** A file, in the order of the new table of entries. */
export interface Numbered {
  readonly path: string;
  /** Its position in that table. */
  readonly index: number;
  readonly old: RarcNode | undefined;
  readonly givenId: number | undefined;
}

export interface Ids {
  /** One for each file. */
  readonly ids: readonly number[];
  readonly nextId: number;
  /** Whether a game may take an id for an index. */
  readonly hasIndexIds: boolean;
}

export const hasMoved = ({ old, index }: Numbered): boolean => old !== undefined && old.index !== index;

/** The ids that are not ours to choose, and who has each. Only the original's own files may repeat one. */
function fixedIds(files: readonly Numbered[], keepsOld: boolean): { ids: (number | undefined)[]; taken: Set<number> } {
  const owners = new Map<number, Numbered>();
  const ids = files.map((file) => {
    const id = file.givenId ?? (keepsOld ? file.old?.id : undefined);
    if (id === undefined) return undefined;
    const owner = owners.get(id);
    if (owner && (owner.old?.id !== id || file.old?.id !== id)) {
      throw new CodecError(
        'INVALID_ARGUMENT',
        FORMAT,
        `${show(owner.path)} and ${show(file.path)} both have the id ${id}`,
      );
    }
    owners.set(id, file);
    return id;
  });
  return { ids, taken: new Set(owners.keys()) };
}

export function assignIds(
  files: readonly Numbered[],
  entryCount: number,
  fileIds: FileIds | undefined,
  original: Layout | undefined,
): Ids {
  const kept = fileIds ? undefined : original;
  const rule = kept ? (kept.hasIndexIds && !files.some(hasMoved) ? 'index' : undefined) : (fileIds ?? 'index');
  const { ids, taken } = fixedIds(files, kept !== undefined);
  for (const [position, { index }] of rule ? files.entries() : []) {
    const id = rule === 'index' ? index : position;
    if (ids[position] !== undefined || taken.has(id)) continue;
    ids[position] = id;
    taken.add(id);
  }

  // The others get ids that no file has or had. If those run out, they get the lowest that are free.
  const least = rule === 'index' ? entryCount : rule ? files.length : (kept?.nextId ?? 0);
  let nextId = [...taken].reduce((next, id) => Math.max(next, id + 1), least);
  let lowest = 0;
  const all = ids.map((id) => {
    if (id !== undefined) return id;
    while (nextId >= NO_ID && taken.has(lowest)) lowest++;
    const free = nextId < NO_ID ? nextId++ : lowest;
    taken.add(free);
    return free;
  });
  const hasIndexIds = rule === 'index' && files.every(({ index }, position) => all[position] === index);
  return { ids: all, nextId: Math.min(nextId, NO_ID), hasIndexIds };
}
