// The orders of a new archive's names, records and contents.
import type { Draft, DraftFile } from '@x/archive/draft';
import { utf8 } from '@x/archive/globals';
import { crc32 } from '@x/crypto/crc32';
import { FORMAT } from './constants';
import { nameAt } from './names';
import type { Layout } from './read';

export interface NamedFile extends DraftFile {
  readonly name: Uint8Array;
  readonly crc: number;
  /** Where the original had its name, if it keeps that name. */
  readonly oldNamePosition?: number;
}

/** An old entry keeps its name and CRC as stored, unless it is replaced and a game could not find it by them. */
function withName(file: DraftFile, layout: Layout | undefined): NamedFile {
  const name = utf8(FORMAT, file.path.replaceAll('/', '\\'));
  const crc = crc32(name);
  const record = file.original && layout?.records[file.original.index];
  const isUnfindable = record?.crc !== crc && !/[^ -~]/.test(file.path);
  if (!layout || !record || (file.isChanged && isUnfindable)) return { ...file, name, crc };
  return { ...file, name: nameAt(layout.names, record.name), crc: record.crc, oldNamePosition: record.name };
}

/**
 * The games search the records by bisection on the CRC, so new names are sorted in; equal CRCs keep their order.
 * Names are in the order of the records, unless the original has an order of its own, which new ones then follow.
 */
export function orderTables(
  files: Draft['files'],
  layout: Layout | undefined,
): { records: NamedFile[]; names: NamedFile[] } {
  const records = files.map((file) => withName(file, layout));
  if (records.some(({ oldNamePosition }) => oldNamePosition === undefined)) records.sort((a, b) => a.crc - b.crc);
  if (!layout || layout.records.every(({ name }, index) => name === index)) return { records, names: records };
  const positionOf = ({ oldNamePosition }: NamedFile): number => oldNamePosition ?? layout.records.length;
  return { records, names: [...records].sort((a, b) => positionOf(a) - positionOf(b)) };
}
