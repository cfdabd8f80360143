// Which member gets which id, in an archive with names or without.
import type { Draft, DraftFile } from '@x/archive/draft';
import { textBytes } from '@x/bitio';
import { CodecError, show } from '@x/contract';
import { checkIdCount, filesByOldId, type Naming, type Numbering, numberingOf } from '@x/nitro/numbering';
import { FORMAT, numberOf } from './constants';
import type { Layout } from './read';

/** The top folder's record, whose list starts on a zero inside the record. */
const NO_NAMES = '\x04\x00\x00\x00\x00\x00\x01\x00';

export interface IdSettings extends Naming {
  /** Whether to store names. Absent, it follows from the paths. */
  readonly names: boolean | undefined;
  /** Whether the original stores names. */
  readonly hadNames: boolean;
}

function missing(id: number): CodecError {
  const reason = `member ${id} is missing, which would change the ids of all after it; to remove a member, make it empty`;
  return new CodecError('INVALID_PATH', FORMAT, reason);
}

function inOrderOfNumber(files: readonly DraftFile[]): DraftFile[] {
  const numbered = files.map((file) => ({ file, id: numberOf(file.path) as number })).sort((a, b) => a.id - b.id);
  return numbered.map(({ file, id }, index) => {
    if (id > index) throw missing(index);
    if (id === index) return file;
    const both = `${show(numbered[index - 1].file.path)} and ${show(file.path)}`;
    throw new CodecError('INVALID_PATH', FORMAT, `${both} would both be member ${id}`);
  });
}

export function idsOf(draft: Draft<Layout>, settings: IdSettings): Numbering {
  const { hadNames } = settings;
  const old = draft.original?.layout;
  const areNumbers = draft.files.every(({ path }) => numberOf(path) !== undefined);
  if (settings.names ?? (!areNumbers || draft.folders.length > 0)) {
    if (hadNames) return numberingOf(FORMAT, draft, old, settings);
    // Members that had no names are now named by their paths. They come first in the top folder, and so keep their ids.
    const gap = draft.files.findIndex(({ original }, id) => original && original.index !== id);
    if (gap >= 0) throw missing(gap);
    const files = draft.files.map((file) => ({ ...file, original: undefined }));
    return numberingOf(FORMAT, { files, folders: draft.folders }, undefined, settings);
  }
  const added = draft.files.filter(({ original }) => !original);
  const files = areNumbers && !hadNames ? inOrderOfNumber(draft.files) : [...filesByOldId(draft, old), ...added];
  checkIdCount(FORMAT, files.length, old);
  return { nameTable: old?.nameTable.length && !hadNames ? old.nameTable : textBytes(NO_NAMES), files };
}
