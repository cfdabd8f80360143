import type { Archive, ArchiveSource, BaseOpenOptions } from '@x/archive';
import { openWith, type TableReader, type Tables } from '@x/archive/open';
import { MAX_TABLE_SIZE, ON_PROGRESS } from '@x/archive/options';
import { hex, viewOf } from '@x/bitio';
import { CodecError, isStrings, type OptionSpecs, readOptions, SIGNAL, truncated, withRemedy } from '@x/contract';
import type { Sha1 } from '@x/crypto/sha1';
import {
  ENTRY_WORDS,
  FORMAT,
  fillersOf,
  HEADER_SIZE,
  MAGIC_SIZE,
  NAME_ENCODINGS,
  type NameEncoding,
  type Version,
} from './constants';
import { checkExtensions, createCipherChooser } from './encryption';
import { versionOf } from './header';
import { decodePaths, normalize } from './names';

export interface OpenOptions extends BaseOpenOptions {
  /** By default whichever of UTF-8 and Shift-JIS fits more names, and UTF-8 if both do; for pf2, Shift-JIS. */
  nameEncoding?: NameEncoding;
  /**
   * In pf8, entries whose names end in one of these, case-sensitively, are plain. By default `.mp4` and `.flv` are,
   * unless their signature shows only after decrypting. One with no signature follows the archive's other movies.
   */
  unencryptedExtensions?: readonly string[];
}

/** An open pf8, pf6 or pf2 archive. Its `options` hold `unencryptedExtensions` only if it was opened with them. */
export type PfsArchive = Archive<{
  version: Version;
  nameEncoding: NameEncoding;
  unencryptedExtensions?: readonly string[];
}>;

export const OPEN_OPTIONS = {
  nameEncoding: { type: 'choice', values: NAME_ENCODINGS, help: 'of the names; detected by default' },
  unencryptedExtensions: {
    type: 'strings',
    test: isStrings,
    help: 'name endings of plain entries; by default movies are examined',
  },
  maxTableSize: MAX_TABLE_SIZE,
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<OpenOptions>;

/** For each entry, where its name starts and ends in the index. The table that trails the entries is not needed. */
function findNames(tables: TableReader, index: Uint8Array, version: Version): Uint32Array {
  const view = viewOf(index);
  const fillers = fillersOf(version);
  const fixedSize = 4 * (ENTRY_WORDS + fillers.entry.length);
  const overrun = (what: string, position: number): CodecError =>
    new CodecError('CORRUPT', FORMAT, `an index of ${index.length} bytes cannot hold ${what}`, HEADER_SIZE + position);

  let position = 4 * fillers.index.length + 4;
  if (position > index.length) throw overrun('its count', 0);
  const count = view.getUint32(position - 4, true);
  if (position + count * fixedSize > index.length) throw overrun(`${count} entries`, position - 4);
  const bounds = new Uint32Array(2 * count);
  for (let i = 0; i < count; i++) {
    // The fixed parts of this entry and of all after it are known to fit.
    const length = view.getUint32(position, true);
    if (position + length + (count - i) * fixedSize > index.length)
      throw overrun(`a name of ${length} bytes`, position);
    tables.checkName(length, HEADER_SIZE + position);
    bounds[2 * i] = position + 4;
    bounds[2 * i + 1] = position + 4 + length;
    position += length + fixedSize;
  }
  return bounds;
}

/** What the writer keeps of an archive: its index, and where each entry's name starts and ends in that. */
export interface Layout {
  readonly index: Uint8Array;
  readonly bounds: Uint32Array;
}

async function readTables(
  tables: TableReader,
  sha1: Sha1,
  options: OpenOptions,
): Promise<Tables<PfsArchive['options']>> {
  const unencryptedExtensions = checkExtensions(options.unencryptedExtensions);
  const head = await tables.read(0, Math.min(tables.size, HEADER_SIZE), 'the header');
  const version = versionOf(head);
  if (!version && head.length >= MAGIC_SIZE) {
    throw new CodecError(
      'BAD_MAGIC',
      FORMAT,
      `expected pf8, pf6 or pf2, found ${hex(head.subarray(0, MAGIC_SIZE))}`,
      0,
    );
  }
  if (!version || head.length < HEADER_SIZE) throw truncated(FORMAT, 'the rest of the header', head.length);

  const index = await tables.read(HEADER_SIZE, viewOf(head).getUint32(MAGIC_SIZE, true), 'the index');
  const bounds = findNames(tables, index, version);
  const given = options.nameEncoding;
  const candidates = given ? [given, ...NAME_ENCODINGS] : version === 2 ? (['shift_jis'] as const) : NAME_ENCODINGS;
  const { paths, nameEncoding } = decodePaths(index, bounds, candidates);
  if (given && nameEncoding !== given) {
    const error = new CodecError('CORRUPT', FORMAT, `expected names in ${given}, found names in ${nameEncoding}`);
    throw withRemedy(error, { option: 'nameEncoding', advice: 'leave nameEncoding out' });
  }
  const cipherOf = version === 8 ? createCipherChooser(sha1(index), tables.source, unencryptedExtensions) : undefined;
  const view = viewOf(index);
  const gap = 4 * fillersOf(version).entry.length;
  paths.forEach((path, i) => {
    const fields = bounds[2 * i + 1] + gap;
    const offset = view.getUint32(fields, true);
    const size = view.getUint32(fields + 4, true);
    tables.add(path, offset, size, { cipher: cipherOf?.(path, offset, size) });
  });
  const layout: Layout = { index, bounds };
  return { options: { version, nameEncoding, ...(unencryptedExtensions && { unencryptedExtensions }) }, layout };
}

/** An archive whose names are all ASCII could be in either encoding, so the first archive with other names decides. */
function mergeOptions(layers: readonly PfsArchive[]): PfsArchive['options'] {
  const telling = layers.find(
    ({ options, entries }) => options.nameEncoding !== 'utf-8' || entries.some(({ path }) => /\P{ASCII}/u.test(path)),
  );
  return { ...layers[0].options, nameEncoding: telling?.options.nameEncoding ?? 'utf-8' };
}

/** `openArchive`, on one implementation of SHA-1. */
export function opener(sha1: Sha1): (source: ArchiveSource, options?: OpenOptions) => Promise<PfsArchive> {
  return async (source, options) => {
    const checked = readOptions(FORMAT, options, OPEN_OPTIONS);
    return openWith(
      { id: FORMAT, normalize, mergeOptions, readTables: (tables) => readTables(tables, sha1, checked) },
      source,
      checked,
    );
  };
}
