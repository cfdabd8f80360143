// Checks what was done to the entries outside `data/`, and makes the new contents of those that need repairs.
import { measure, readContent } from '@x/archive/content';
import type { Draft, DraftFile } from '@x/archive/draft';
import type { Origin } from '@x/archive/view';
import { equalBytes } from '@x/bitio';
import { CodecError, type ErrorCode, show } from '@x/contract';
import {
  ARM9_ADDRESS,
  DATA,
  DSI_PROGRAMS,
  FORMAT,
  OVERLAY_TABLES,
  type PartName,
  ROW_DECODED_SIZE,
  ROW_FILE_ID,
  ROW_SIZE,
  u32At,
} from './header';
import type { Layout } from './read';
import { repairArm9, repairBanner, repairHeader, repairRow } from './repair';

export type Warn = ((message: string) => void) | undefined;

/** A part's new content. Its last `suffixSize` bytes are not counted in the header. */
export interface NewPart {
  readonly bytes: Uint8Array;
  readonly suffixSize?: number;
}

export const isInData = (path: string): boolean => path.startsWith(`${DATA}/`);
export const isOverlayTable = (path: string): boolean => OVERLAY_TABLES.some((name) => name === path);
export const ONLY_DATA = `only what is under ${DATA}/ can be added to a ROM or deleted from it`;

const refuse = (code: ErrorCode, reason: string): CodecError => new CodecError(code, FORMAT, reason);

/** The draft's files without the empty overlay tables that ndstool extracts from a ROM that has none. */
export function checkedFiles({ files }: Draft, original: Origin): DraftFile[] {
  const kept = new Set(files.map((file) => file.original?.entry));
  const lost = original.entries.find((entry) => !isInData(entry.path) && !kept.has(entry));
  if (lost) throw refuse('INVALID_PATH', `${show(lost.path)} is missing; ${ONLY_DATA}`);
  return files.filter(({ path, size, original: old, isChanged }) => {
    if (isInData(path) || !isChanged) return true;
    if (isOverlayTable(path)) {
      const oldSize = old?.entry.size ?? 0;
      if (size === oldSize) return size > 0;
      throw refuse('UNSUPPORTED', `${path} must keep its ${oldSize} bytes, since overlays cannot be added or removed`);
    }
    if (!old) throw refuse('INVALID_PATH', `cannot write the path ${show(path)}: ${ONLY_DATA}`);
    if (DSI_PROGRAMS.some((name) => name === path)) throw refuse('UNSUPPORTED', `${path} cannot be changed`);
    if (path === 'arm7.bin' && !size) throw refuse('INVALID_ARGUMENT', 'arm7.bin must not be empty');
    return true;
  });
}

/** An overlay table whose rows describe the overlays in `filesById`, or `undefined` if that is the original's. */
async function newOverlayTable(
  file: DraftFile,
  filesById: readonly (DraftFile | undefined)[],
  onWarning: Warn,
): Promise<Uint8Array | undefined> {
  const table = await readContent(FORMAT, file);
  const old = file.original ? await readContent(FORMAT, measure(FORMAT, file.original.entry)) : table;
  const hashed = new Set<string>();
  for (let at = 0; at < table.length; at += ROW_SIZE) {
    const id = u32At(table, at + ROW_FILE_ID);
    const overlay = filesById[id];
    if (!overlay) throw refuse('INVALID_ARGUMENT', `${file.path} names file ${id} as an overlay, and there is none`);
    const [row, oldRow] = [table, old].map((rows) => rows.subarray(at, at + ROW_SIZE));
    // A changed row may come from a folder that was extracted before the overlay was last replaced.
    if (!overlay.isChanged && equalBytes(row, oldRow)) continue;
    const { size, isHashed } = repairRow(row, oldRow, await readContent(FORMAT, overlay), overlay.path);
    if (isHashed && overlay.isChanged) hashed.add(overlay.path);
    const stated = u32At(row, ROW_DECODED_SIZE);
    if (stated !== size && stated !== u32At(oldRow, ROW_DECODED_SIZE)) {
      const sizes = `${file.path} gives ${overlay.path} ${stated} bytes, but it has ${size}`;
      onWarning?.(`${sizes}; unless you meant that, leave ${file.path} out and it is kept right`);
    }
  }
  for (const path of hashed)
    onWarning?.(`arm9 holds a hash of the old ${path}, so Download Play may refuse the new one`);
  return equalBytes(table, old) ? undefined : table;
}

/** The header to start from, and the parts that differ from the original's once they are repaired. */
export async function repairedParts(
  files: readonly DraftFile[],
  filesById: readonly (DraftFile | undefined)[],
  layout: Layout,
  onWarning: Warn,
): Promise<{ header: Uint8Array<ArrayBuffer>; parts: Map<PartName, NewPart> }> {
  const fileAt = (path: string): DraftFile | undefined => files.find((file) => file.path === path);
  const changedAt = async (path: string) => {
    const file = fileAt(path);
    return file?.isChanged ? readContent(FORMAT, file) : undefined;
  };
  const header = (await changedAt('header.bin')) ?? layout.header.slice();
  repairHeader(header, layout.header);

  const parts = new Map<PartName, NewPart>();
  const arm9 = await changedAt('arm9.bin');
  if (arm9) {
    const oldTrailer = layout.parts.get('arm9.bin')?.suffix ?? new Uint8Array(0);
    const { bytes, trailerSize } = repairArm9(arm9, u32At(header, ARM9_ADDRESS), oldTrailer);
    parts.set('arm9.bin', { bytes, suffixSize: trailerSize });
  }
  const arm7 = await changedAt('arm7.bin');
  if (arm7) parts.set('arm7.bin', { bytes: arm7 });
  const banner = await changedAt('banner.bin');
  if (banner) {
    repairBanner(banner);
    parts.set('banner.bin', { bytes: banner });
  }
  for (const name of OVERLAY_TABLES) {
    const file = fileAt(name);
    const bytes = file && (await newOverlayTable(file, filesById, onWarning));
    if (bytes) parts.set(name, { bytes });
  }
  return { header, parts };
}
