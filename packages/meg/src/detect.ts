import { viewOf } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { crc32 } from '@x/crypto/crc32';
import { HEADER_SIZES, NAME_LENGTH_SIZE, RECORD_SIZE } from './constants';
import { hasSignature } from './header';
import { nameAt, splitNames } from './names';
import { parseRecords } from './records';

/** This many printable names in a row do not come about by chance. */
const CONVINCING_NAMES = 8;

/** Version 1 has only two equal counts for a signature, so its tables are walked as far as `head` holds them. */
export function detect(head: Uint8Array, size: number): Confidence | undefined {
  if (hasSignature(head)) return 'certain';
  const offset = HEADER_SIZES[1];
  if (head.length < offset) return undefined;
  const count = viewOf(head).getUint32(0, true);
  if (count !== viewOf(head).getUint32(4, true)) return undefined;
  if (!count) return size === offset ? 'possible' : undefined;
  if (offset + count * (NAME_LENGTH_SIZE + RECORD_SIZE) > size) return undefined;

  const names = splitNames(head.subarray(offset), count);
  const found = names.starts.length - 1;
  const crcs: number[] = [];
  for (let i = 0; i < found; i++) {
    const name = nameAt(names, i);
    if (!name.length || name.some((byte) => byte < 0x20)) return undefined;
    crcs.push(crc32(name));
  }
  const recordsStart = offset + names.starts[found];
  if (found < count || recordsStart + RECORD_SIZE > head.length) {
    if (head.length === size || !found) return undefined;
    return found >= CONVINCING_NAMES ? 'likely' : 'possible';
  }

  // Some tools write stale CRCs, so one that is right will do, and none at all is not the end of it.
  const inHead = Math.min(count, Math.floor((head.length - recordsStart) / RECORD_SIZE));
  let fits = true;
  for (const record of parseRecords(head.subarray(recordsStart), recordsStart, { version: 1, count: inHead })) {
    if (record.crc === crcs[record.name]) return 'likely';
    fits &&= record.name < count && record.start > recordsStart && record.start + record.size <= size;
  }
  return fits ? 'possible' : undefined;
}
