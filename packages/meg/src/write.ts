import type { ArchiveBuilder, BaseCreateOptions } from '@x/archive';
import { checkArchiveSize, createBuilder, splitCreateOptions } from '@x/archive/builder';
import type { Part, Plan } from '@x/archive/transfer';
import { roundUp, viewOf } from '@x/bitio';
import { CodecError, type OptionSpecs, readOptions, show } from '@x/contract';
import type { AesCbc } from '@x/crypto/aes';
import { crc32 } from '@x/crypto/crc32';
import { createEncrypter } from './cipher';
import {
  BLOCK_SIZE,
  CRC_FIELD,
  ENCRYPTED_FLAG,
  ENCRYPTED_MARKER,
  ENCRYPTED_RECORD_SIZE,
  FLAGS_SIZE,
  FORMAT,
  HEADER_SIZES,
  ID,
  INDEX_FIELD,
  MAX_V3_ENTRIES,
  NAME_FIELD,
  NAME_LENGTH_SIZE,
  PLAIN_MARKER,
  RECORD_SIZE,
  SIZE_FIELD,
  START_FIELD,
  type Version,
} from './constants';
import { KEY_OPTIONS, type KeyOptions, secretOf, withKeyBytes } from './key';
import { faultOf, normalize } from './paths';

export interface CreateOptions extends BaseCreateOptions, KeyOptions {
  /** 1 by default, or 3 with a key. */
  version?: Version;
  /** Told, on writing, of two paths with one CRC. That is legal, but a game may find only the first. */
  onWarning?: (message: string) => void;
}

export const CREATE_OPTIONS = /* @__PURE__ */ (() =>
  ({
    version: { type: 'choice', values: [1, 2, 3], help: 'the layout; 1 by default, or 3 with a key' },
    ...KEY_OPTIONS,
    onWarning: { type: 'function', help: 'told of two paths with one CRC' },
  }) as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>)();

interface Settings {
  readonly version: Version;
  /** Present with a key: makes the encrypter of one message of `size` bytes. */
  readonly encrypter?: (size: number) => (chunk: Uint8Array, position: number) => void;
  readonly onWarning?: (message: string) => void;
}

interface NamedFile {
  readonly file: Part;
  readonly name: Uint8Array;
  readonly crc: number;
}

/** The games search the records by bisection on the CRC. Equal CRCs keep the order given. */
function sortByCrc(files: Part[], { onWarning }: Settings): NamedFile[] {
  const encoder = new TextEncoder();
  const sorted = files
    .map((file) => {
      const name = encoder.encode(file.path.replaceAll('/', '\\'));
      return { file, name, crc: crc32(name) };
    })
    .sort((a, b) => a.crc - b.crc);
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i].crc !== sorted[i - 1].crc) continue;
    const both = `${show(sorted[i - 1].file.path)} and ${show(sorted[i].file.path)}`;
    onWarning?.(`${both} have the same CRC, so a game may find only the first; rename one`);
  }
  return sorted;
}

function writeNames(table: Uint8Array, files: NamedFile[], { encrypter }: Settings): void {
  const view = viewOf(table);
  let position = 0;
  for (const { name } of files) {
    view.setUint16(position, name.length, true);
    table.set(name, position + NAME_LENGTH_SIZE);
    position += NAME_LENGTH_SIZE + name.length;
  }
  encrypter?.(position)(table, 0);
}

/** Names, records and contents are all in one order, so a record's index is also its name's position. */
function writeRecord(
  record: Uint8Array,
  index: number,
  start: number,
  { file, crc }: NamedFile,
  settings: Settings,
): void {
  const { version, encrypter } = settings;
  const view = viewOf(record);
  const fields = version === 3 ? FLAGS_SIZE : 0;
  view.setUint32(fields + CRC_FIELD, crc, true);
  view.setUint32(fields + INDEX_FIELD, index, true);
  view.setUint32(fields + SIZE_FIELD, file.size, true);
  view.setUint32(fields + START_FIELD, start, true);
  if (version === 3) view.setUint16(fields + NAME_FIELD, index, true);
  else view.setUint32(NAME_FIELD, index, true);
  if (!encrypter) return;
  view.setUint16(0, ENCRYPTED_FLAG, true);
  encrypter(RECORD_SIZE - FLAGS_SIZE)(record.subarray(FLAGS_SIZE), 0);
}

function layOut(unsorted: Part[], settings: Settings): Plan {
  const { version, encrypter } = settings;
  const count = unsorted.length;
  if (version === 3 && count > MAX_V3_ENTRIES) {
    throw new CodecError('LIMIT', FORMAT, `version 3 holds up to ${MAX_V3_ENTRIES} entries, found ${count}; split it`);
  }
  const files = sortByCrc(unsorted, settings);
  const padded = (size: number): number => (encrypter ? roundUp(size, BLOCK_SIZE) : size);
  const recordSize = encrypter ? ENCRYPTED_RECORD_SIZE : RECORD_SIZE;
  const namesSize = padded(files.reduce((sum, { name }) => sum + NAME_LENGTH_SIZE + name.length, 0));
  const recordsStart = HEADER_SIZES[version] + namesSize;
  const dataStart = recordsStart + count * recordSize;
  checkArchiveSize(
    FORMAT,
    files.reduce((sum, { file }) => sum + padded(file.size), dataStart),
  );

  const head = new Uint8Array(dataStart);
  const marker = encrypter ? ENCRYPTED_MARKER : PLAIN_MARKER;
  const words = version === 1 ? [count, count] : [marker, ID, dataStart, count, count, namesSize];
  for (let i = 0; i < HEADER_SIZES[version] / 4; i++) viewOf(head).setUint32(4 * i, words[i], true);
  writeNames(head.subarray(HEADER_SIZES[version], recordsStart), files, settings);
  let start = dataStart;
  const parts = files.map((named, index): Part => {
    const { file } = named;
    const offset = recordsStart + index * recordSize;
    writeRecord(head.subarray(offset, offset + recordSize), index, start, named, settings);
    start += padded(file.size);
    if (!encrypter) return file;
    return { ...file, padding: padded(file.size) - file.size, createEncrypter: () => encrypter(file.size) };
  });
  return { head, parts };
}

/** `createArchive`, on one implementation of AES encryption. */
export function creator(aes: AesCbc): (options?: CreateOptions) => ArchiveBuilder {
  return (options) => {
    const { given, inherited, from } = splitCreateOptions(FORMAT, options);
    const checked = readOptions(FORMAT, withKeyBytes(given), CREATE_OPTIONS);
    const ownSecret = secretOf(checked);
    const version = checked.version ?? (ownSecret ? 3 : inherited.version) ?? 1;
    if (ownSecret && version !== 3) {
      throw new CodecError(
        'INVALID_ARGUMENT',
        FORMAT,
        `only version 3 can be encrypted, found a key with version ${version}`,
      );
    }
    const secret = ownSecret ?? (version === 3 ? secretOf(inherited) : undefined);
    const settings: Settings = {
      version,
      encrypter: secret && ((size) => createEncrypter(aes, secret, size)),
      onWarning: checked.onWarning,
    };
    return createBuilder({ id: FORMAT, normalize, faultOf, layOut: (files) => layOut(files, settings) }, from);
  };
}
