import type { Archive, ArchiveSource, BaseOpenOptions } from '@x/archive';
import type { EntryCipher } from '@x/archive/entry';
import { createLatin1Reader } from '@x/archive/latin1';
import { openWith, type TableReader, type Tables } from '@x/archive/open';
import { MAX_TABLE_SIZE, ON_PROGRESS } from '@x/archive/options';
import { CodecError, givenOptions, type OptionSpecs, readOptions, SIGNAL, withRemedy } from '@x/contract';
import type { AesCbc } from '@x/crypto/aes';
import { crc32 } from '@x/crypto/crc32';
import { contentCipher } from './cipher';
import {
  BLOCK_SIZE,
  ENCRYPTED_RECORD_SIZE,
  FORMAT,
  HEADER_SIZES,
  NAME_LENGTH_SIZE,
  RECORD_SIZE,
  type Version,
} from './constants';
import { type Header, parseHeader } from './header';
import { KEY_OPTIONS, type KeyOptions, type Secret, secretOf, withKeyBytes } from './key';
import { type Names, nameAt, readUnsizedTables, splitNames } from './names';
import { normalize } from './paths';
import { type FileRecord, parseRecords } from './records';

export interface OpenOptions extends BaseOpenOptions, KeyOptions {
  /** Guessed by default. */
  version?: Version;
}

/** An open MEG archive. Its `options` hold the key and the IV only if it is encrypted. */
export type MegArchive = Archive<{ version: Version; key?: Uint8Array; iv?: Uint8Array }>;

export const OPEN_OPTIONS = /* @__PURE__ */ (() =>
  ({
    version: { type: 'choice', values: [1, 2, 3], help: 'the layout; guessed by default' },
    ...KEY_OPTIONS,
    maxTableSize: MAX_TABLE_SIZE,
    signal: SIGNAL,
    onProgress: ON_PROGRESS,
  }) as const satisfies OptionSpecs<OpenOptions>)();

/** What the writer keeps of an archive's tables: the names as stored, and each entry's name and CRC. */
export interface Layout {
  readonly names: Names;
  readonly records: readonly Pick<FileRecord, 'name' | 'crc'>[];
}

function addEntries(
  tables: TableReader,
  header: Header,
  names: Names,
  records: Iterable<FileRecord>,
  cipher?: EntryCipher,
): Layout {
  const kept: Layout['records'][number][] = [];
  const readPath = createLatin1Reader(names.bytes);
  // Records may share a name.
  const paths = new Array<string>(header.count);
  for (const { name, crc, start, size, isEncrypted, offset } of records) {
    if (name >= header.count) {
      throw new CodecError('CORRUPT', FORMAT, `expected a name position below ${header.count}, found ${name}`, offset);
    }
    const nameStart = names.starts[name] + NAME_LENGTH_SIZE;
    const nameEnd = names.starts[name + 1];
    tables.checkName(nameEnd - nameStart, HEADER_SIZES[header.version] + nameStart);
    paths[name] ??= readPath(nameStart, nameEnd);
    tables.add(paths[name], start, size, isEncrypted ? { cipher } : undefined);
    kept.push({ name, crc });
  }
  return { names, records: kept };
}

async function readPlain(tables: TableReader, header: Header): Promise<Layout> {
  const { count, namesSize } = header;
  const offset = HEADER_SIZES[header.version];
  const bytes = await (namesSize === undefined
    ? readUnsizedTables(tables, offset, count)
    : tables.read(offset, namesSize + count * RECORD_SIZE, `the tables of ${count} entries`));
  const recordsStart = bytes.length - count * RECORD_SIZE;
  const names = splitNames(bytes.subarray(0, recordsStart), count);
  if (names.starts.length <= count) {
    const message = `expected ${count} names in ${recordsStart} bytes, found ${names.starts.length - 1}`;
    throw new CodecError('CORRUPT', FORMAT, message, offset);
  }
  return addEntries(tables, header, names, parseRecords(bytes.subarray(recordsStart), offset + recordsStart, header));
}

async function readEncrypted(tables: TableReader, header: Header, aes: AesCbc, secret: Secret): Promise<Layout> {
  const { count, namesSize = 0 } = header;
  const offset = HEADER_SIZES[3];
  if (namesSize % BLOCK_SIZE) {
    throw new CodecError('CORRUPT', FORMAT, `expected a name table of whole AES blocks, found ${namesSize} bytes`, 20);
  }
  // Each record says for itself whether it is encrypted, and so how long it is.
  const what = `the tables of ${count} entries`;
  tables.require(offset, namesSize + count * RECORD_SIZE, what);
  const bytes = await tables.read(
    offset,
    Math.min(namesSize + count * ENCRYPTED_RECORD_SIZE, tables.size - offset),
    what,
  );

  // The format has no check value. A wrong IV spoils only each message's first block, so every record is checked
  // before any offset is believed.
  const wrongKey = (sign: string): CodecError =>
    new CodecError('WRONG_KEY', FORMAT, `the key or the IV is not this archive's, or its tables are damaged: ${sign}`);
  const decrypt = (message: Uint8Array): void => aes(secret.key, secret.iv, message);
  const nameTable = bytes.subarray(0, namesSize);
  decrypt(nameTable);
  const names = splitNames(nameTable, count);
  if (names.starts.length <= count) throw wrongKey('the names do not fit their table');
  const crcs = Array.from({ length: count }, (_, name) => crc32(nameAt(names, name)));
  const records: FileRecord[] = [];
  for (const record of parseRecords(bytes.subarray(namesSize), offset + namesSize, header, decrypt)) {
    if (record.index !== records.length || record.crc !== crcs[record.name]) {
      throw wrongKey(`record ${records.length} does not match its place and name`);
    }
    records.push(record);
  }
  return addEntries(tables, header, names, records, contentCipher(aes, secret));
}

/** `openArchive`, on one implementation of AES decryption. */
export function opener(aes: AesCbc): (source: ArchiveSource, options?: OpenOptions) => Promise<MegArchive> {
  return async (source, options) => {
    const checked = readOptions(FORMAT, withKeyBytes<OpenOptions>(givenOptions(FORMAT, options)), OPEN_OPTIONS);
    const secret = secretOf(checked);
    const readTables = async (tables: TableReader): Promise<Tables<MegArchive['options']>> => {
      const head = await tables.read(0, Math.min(tables.size, HEADER_SIZES[3]), 'the header');
      const header = parseHeader(head, checked.version);
      // Version 1 has no signature, so any file that starts with eight zeros would pass for an empty archive.
      if (header.version === 1 && !header.count && tables.size > HEADER_SIZES[1]) {
        const message = `expected an archive of no entries to be ${HEADER_SIZES[1]} bytes, found ${tables.size}`;
        throw new CodecError('BAD_MAGIC', FORMAT, message, 0);
      }
      const { version } = header;
      if (!header.isEncrypted) return { options: { version }, layout: await readPlain(tables, header) };
      if (!secret) {
        const error = new CodecError('KEY_REQUIRED', FORMAT, 'the archive is encrypted');
        throw withRemedy(error, { option: 'key', advice: "give its game's key and iv" });
      }
      const layout = await readEncrypted(tables, header, aes, secret);
      return { options: { version, key: secret.key.slice(), iv: secret.iv.slice() }, layout };
    };
    return openWith({ id: FORMAT, normalize, readTables }, source, checked);
  };
}
