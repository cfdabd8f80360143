import type { Archive, ArchiveSource, BaseOpenOptions, Entry } from '@x/archive';
import { alignmentOf, alignmentShown } from '@x/archive/alignment';
import { addStoredFile, createNameReader, decodeAll, NAME_ENCODING, withSlashes } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import { openWith, type TableReader, type Tables } from '@x/archive/open';
import { MAX_TABLE_SIZE, ON_PROGRESS } from '@x/archive/options';
import { type ByteOrder, ByteReader } from '@x/bitio';
import { CodecError, isStrings, type OptionSpecs, readOptions, SIGNAL } from '@x/contract';
import {
  DEFAULT_ALIGNMENT,
  ENTRY_SIZE,
  FORMAT,
  MOST_KEPT_ALIGNMENT,
  NAME_UNIT,
  SFNT_HEADER_SIZE,
  TABLE_START,
} from './constants';
import { type HashRules, hashInPath, hashOf, hashOfText, pathOfHash } from './hash';
import { expectSection, type Header, readHeader } from './header';

export interface OpenOptions extends BaseOpenOptions {
  /** Paths to try against nameless entries. An entry with the hash of one is listed under it. */
  names?: readonly string[];
  /** How to hash paths that are not ASCII. By default as the archive's names show, or else true for little-endian. */
  signedHash?: boolean;
  /** The encoding to try first. By default that is UTF-8, and then Shift-JIS. */
  nameEncoding?: NameEncoding;
}

/**
 * An open SARC archive. Each entry has the attribute `alignment`. Its `options` have `signedHash` and `nameEncoding`
 * only if a name shows them or they were given.
 */
export type SarcArchive = Archive<{
  byteOrder: ByteOrder;
  alignment: number;
  hashMultiplier: number;
  storeNames: boolean;
  leadingSlash: boolean;
  signedHash?: boolean;
  nameEncoding?: NameEncoding;
}>;

export const SIGNED_HASH = {
  type: 'boolean',
  help: 'hash bytes above 127 as negative; by default true for little-endian',
} as const;

export const OPEN_OPTIONS = {
  names: { type: 'strings', test: isStrings, help: 'paths to try against nameless entries' },
  signedHash: SIGNED_HASH,
  nameEncoding: NAME_ENCODING,
  maxTableSize: MAX_TABLE_SIZE,
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<OpenOptions>;

/** An entry as the table has it. */
export interface SarcRecord {
  readonly hash: number;
  /** Absent for a nameless entry. */
  readonly name: Uint8Array | undefined;
  /** These count from the start of the data. */
  readonly start: number;
  readonly end: number;
}

/** What the writer keeps of an archive's tables. */
export interface Layout {
  readonly records: readonly SarcRecord[];
  readonly dataStart: number;
  /** Absent if all names are ASCII. */
  readonly encoding: NameEncoding | undefined;
}

const SLASH = 0x2f;
const withoutSlash = (name: string): string => name.replace(/^\//, '');

async function readRecords(tables: TableReader, header: Header, maxTableSize: number): Promise<SarcRecord[]> {
  const { byteOrder, dataStart, count } = header;
  const table = await tables.read(TABLE_START, count * ENTRY_SIZE + SFNT_HEADER_SIZE, `the table of ${count} entries`);
  const reader = new ByteReader(FORMAT, table, count * ENTRY_SIZE, byteOrder);
  reader.base = TABLE_START;
  expectSection(reader, 'SFNT', SFNT_HEADER_SIZE);
  const namesStart = TABLE_START + table.length;
  if (dataStart < namesStart) {
    throw new CodecError('CORRUPT', FORMAT, `expected the data at ${namesStart} or later, found ${dataStart}`);
  }
  if (!count) return [];
  const names = await tables.read(namesStart, dataStart - namesStart, 'the names');
  const nameAt = createNameReader(FORMAT, tables, names, maxTableSize);
  reader.at = 0;
  return Array.from({ length: count }, () => {
    const at = reader.offset;
    const [hash, word, start, end] = [reader.u32(), reader.u32(), reader.u32(), reader.u32()];
    if (end < start) throw new CodecError('CORRUPT', FORMAT, `a file ends at ${end}, before its start at ${start}`, at);
    return { hash, start, end, name: word ? nameAt((word & 0xffffff) * NAME_UNIT, at) : undefined };
  });
}

/** Whether the hashes are signed, if one of them fits only one of the two rules. */
function signShown(records: readonly SarcRecord[], multiplier: number): boolean | undefined {
  for (const { name, hash } of records) {
    if (!name?.some((byte) => byte > 127)) continue;
    const fitsSigned = hashOf(name, multiplier, true) === hash;
    if (fitsSigned !== (hashOf(name, multiplier, false) === hash)) return fitsSigned;
  }
  return undefined;
}

/** The hashes that a path may be stored under. Nothing says whether a nameless entry's name began with a slash. */
function hashesOf(path: string, rules: HashRules): (number | undefined)[] {
  return [hashOfText(withoutSlash(path), rules), hashOfText(`/${withoutSlash(path)}`, rules)];
}

async function readTables(
  tables: TableReader,
  given: OpenOptions & { maxTableSize: number },
): Promise<Tables<SarcArchive['options']>> {
  const header = await readHeader(tables);
  const { byteOrder, dataStart, hashMultiplier } = header;
  const records = await readRecords(tables, header, given.maxTableSize);
  const stored = records.flatMap(({ name }) => (name ? [name] : []));
  const { texts, encoding } = decodeAll(FORMAT, stored, given.nameEncoding);
  const nameEncoding = encoding ?? given.nameEncoding;
  const signedHash = given.signedHash ?? signShown(records, hashMultiplier);
  const rules = {
    hashMultiplier,
    signedHash: signedHash ?? byteOrder === 'little',
    nameEncoding: nameEncoding ?? 'utf-8',
  };

  const guesses = new Map<number | undefined, string>();
  for (const path of given.names?.map(withSlashes) ?? []) {
    for (const hash of hashesOf(path, rules)) if (!guesses.has(hash)) guesses.set(hash, withoutSlash(path));
  }
  const nameless = new Map<number | undefined, Entry>();
  const slashed = new Map<string, Entry>();
  let named = 0;
  const entries = records.map(({ hash, name, start, end }) => {
    const text = name ? texts[named++] : (guesses.get(hash) ?? pathOfHash(hash));
    const attributes = Object.freeze({ alignment: alignmentOf(dataStart + start, MOST_KEPT_ALIGNMENT) });
    const entry = addStoredFile(tables, withoutSlash(text), dataStart + start, end - start, { attributes });
    if (!name && !nameless.has(hash)) nameless.set(hash, entry);
    if (name?.[0] === SLASH && !slashed.has(text)) slashed.set(text, entry);
    return entry;
  });
  const find = (wanted: string): Entry | undefined => {
    const path = withSlashes(wanted);
    if (slashed.has(path) || !nameless.size) return slashed.get(path);
    const hash = hashInPath(path);
    return (hash === undefined ? hashesOf(path, rules) : [hash]).map((other) => nameless.get(other)).find(Boolean);
  };

  const options = {
    byteOrder,
    alignment: alignmentShown(entries, dataStart, DEFAULT_ALIGNMENT),
    hashMultiplier,
    storeNames: stored.length > 0 || !records.length,
    leadingSlash: stored.length > 0 && stored.every((name) => name[0] === SLASH),
    ...(signedHash !== undefined && { signedHash }),
    ...(nameEncoding && { nameEncoding }),
  };
  return { options, find, layout: { records, dataStart, encoding } satisfies Layout };
}

/**
 * Opens a SARC archive, reading only its tables. A nameless entry is listed as `hash_0x1234abcd.bin`, and is also found
 * by its real path. An archive inside Yaz0 or zstd must be decompressed first.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, `UNSUPPORTED` for another version, and `LIMIT` for
 * tables over `maxTableSize`.
 * @example
 * const archive = await openArchive(bytes);
 * const link = await archive.read('Actor/ActorLink/Armor_151_Upper.bxml');
 */
export async function openArchive(source: ArchiveSource, options?: OpenOptions): Promise<SarcArchive> {
  const checked = readOptions(FORMAT, options, OPEN_OPTIONS);
  return openWith(
    { id: FORMAT, normalize: withSlashes, readTables: (tables) => readTables(tables, checked) },
    source,
    checked,
  );
}
