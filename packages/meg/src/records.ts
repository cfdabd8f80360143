import { viewOf } from '@x/bitio';
import { CodecError, truncated } from '@x/contract';
import {
  CRC_FIELD,
  ENCRYPTED_FLAG,
  ENCRYPTED_RECORD_SIZE,
  FLAGS_SIZE,
  FORMAT,
  INDEX_FIELD,
  NAME_FIELD,
  RECORD_SIZE,
  SIZE_FIELD,
  START_FIELD,
  type Version,
} from './constants';

export interface FileRecord {
  readonly crc: number;
  readonly index: number;
  readonly size: number;
  readonly start: number;
  /** A position in the name table. */
  readonly name: number;
  readonly isEncrypted: boolean;
  /** Where the record itself stands in the file. */
  readonly offset: number;
}

/** The records of `table`, which stands at `tableOffset` in the file. `decrypt`, if given, works in place. */
export function* parseRecords(
  table: Uint8Array,
  tableOffset: number,
  { version, count }: { version: Version; count: number },
  decrypt?: (message: Uint8Array) => void,
): Generator<FileRecord> {
  const view = viewOf(table);
  for (let i = 0, position = 0; i < count; i++) {
    const offset = tableOffset + position;
    const flags = version === 3 && position + FLAGS_SIZE <= table.length ? view.getUint16(position, true) : 0;
    if (flags > (decrypt ? ENCRYPTED_FLAG : 0)) {
      throw new CodecError(
        'CORRUPT',
        FORMAT,
        `expected record flags of 0${decrypt ? ' or 1' : ''}, found ${flags}`,
        offset,
      );
    }
    const end = position + (flags ? ENCRYPTED_RECORD_SIZE : RECORD_SIZE);
    if (end > table.length) throw truncated(FORMAT, `record ${i} of ${count}`, offset);
    const fields = version === 3 ? position + FLAGS_SIZE : position;
    if (flags) decrypt?.(table.subarray(fields, end));
    yield {
      crc: view.getUint32(fields + CRC_FIELD, true),
      index: view.getUint32(fields + INDEX_FIELD, true),
      size: view.getUint32(fields + SIZE_FIELD, true),
      start: view.getUint32(fields + START_FIELD, true),
      name: version === 3 ? view.getUint16(fields + NAME_FIELD, true) : view.getUint32(fields + NAME_FIELD, true),
      isEncrypted: flags === ENCRYPTED_FLAG,
      offset,
    };
    position = end;
  }
}
