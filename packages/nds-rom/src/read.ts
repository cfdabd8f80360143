import type { Archive, ArchiveSource, BaseOpenOptions } from '@x/archive';
import { NAME_ENCODING, withSlashes } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import { openWith, type TableReader, type Tables } from '@x/archive/open';
import { MAX_TABLE_SIZE, ON_PROGRESS } from '@x/archive/options';
import { concat, hasText } from '@x/bitio';
import { CodecError, type OptionSpecs, readOptions, SIGNAL, withRemedy } from '@x/contract';
import { TRAILER_MAGIC, TRAILER_SIZE } from '@x/nitro/arm9';
import {
  addFiles,
  type FileSystem,
  numberedFile,
  RANGE_SIZE,
  type Range,
  readNames,
  readRanges,
} from '@x/nitro/file-system';
import { bannerShapeOf } from './banner';
import {
  CHECKED_SIZE,
  DATA,
  DSI_HEADER_SIZE,
  FORMAT,
  HEADER_CRC,
  HEADER_SIZE,
  hasSoundCrc,
  hasSoundLogoCrc,
  isDsi,
  mayBeCutOff,
  OVERLAY_TABLES,
  PARTS,
  type PartName,
  partNamesOf,
  ROW_FILE_ID,
  ROW_SIZE,
  u32At,
} from './header';

export interface OpenOptions extends BaseOpenOptions {
  /** False opens a ROM whose header was edited by hand, so that its CRC is wrong. */
  verifyChecksum?: boolean;
  /** The encoding to try first. By default that is UTF-8, and then Shift-JIS. */
  nameEncoding?: NameEncoding;
}

/** An open ROM. Each file has the attribute `id`, and an overlay also `overlay`, its number in its table. */
export type RomArchive = Archive<{ nameEncoding: NameEncoding }>;

export const OPEN_OPTIONS = {
  verifyChecksum: { type: 'boolean', default: true, help: "check the header's CRC" },
  nameEncoding: NAME_ENCODING,
  maxTableSize: MAX_TABLE_SIZE,
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<OpenOptions>;

/** Where a part lies. Its `size` includes its `suffix`: bytes that go with it, but that the header does not count. */
export interface Part {
  readonly offset: number;
  readonly size: number;
  readonly suffix: Uint8Array;
}

/** What the writer keeps of a ROM's tables. */
export interface Layout extends FileSystem {
  readonly header: Uint8Array;
  /** Those that the ROM has. */
  readonly parts: ReadonlyMap<PartName, Part>;
  readonly ranges: readonly Range[];
}

/** How the bytes start that may follow a part. Programs built with BlocksDS look for those after the FAT. */
const SUFFIXES: Partial<Record<PartName, { magic: string; size: number }>> = {
  'arm9.bin': { magic: TRAILER_MAGIC, size: TRAILER_SIZE },
  'the FAT': { magic: 'NitroFS!', size: 8 },
};
const ROW_SIZES: Partial<Record<PartName, number>> = { 'the FAT': RANGE_SIZE, 'y9.bin': ROW_SIZE, 'y7.bin': ROW_SIZE };

const corrupt = (reason: string, at: number): CodecError => new CodecError('CORRUPT', FORMAT, reason, at);

async function readHeader(tables: TableReader, verifyChecksum: boolean): Promise<Uint8Array> {
  const start = await tables.read(0, CHECKED_SIZE, 'the header');
  if (!hasSoundCrc(start)) {
    if (!hasSoundLogoCrc(start)) {
      throw new CodecError('BAD_MAGIC', FORMAT, "neither the header's CRC nor the logo's is right", HEADER_CRC);
    }
    if (verifyChecksum) {
      throw withRemedy(new CodecError('CHECKSUM', FORMAT, "the header's CRC is wrong", HEADER_CRC), {
        option: 'verifyChecksum',
        advice: 'if the header was edited by hand, open it with verifyChecksum: false',
      });
    }
  }
  const size = isDsi(start) ? DSI_HEADER_SIZE : HEADER_SIZE;
  return concat(FORMAT, [start, await tables.read(CHECKED_SIZE, size - CHECKED_SIZE, 'the header')]);
}

/** The parts that the header names. The banner's size is not known yet, and is that of its version field. */
function statedParts(header: Uint8Array, fileSize: number): { name: PartName; offset: number; size: number }[] {
  return partNamesOf(header).flatMap((name) => {
    const [offsetField, sizeField] = PARTS[name];
    const offset = u32At(header, offsetField);
    const size = sizeField ? u32At(header, sizeField) : 2;
    if (!offset || !size || (mayBeCutOff(name) && offset + size > fileSize)) return [];
    const rowSize = ROW_SIZES[name] ?? 1;
    if (size % rowSize)
      throw corrupt(`expected ${name} to have rows of ${rowSize} bytes, found ${size} in all`, offsetField);
    if (offset < header.length) throw corrupt(`${name} starts inside the header, at ${offset}`, offsetField);
    return { name, offset, size };
  });
}

async function readParts(tables: TableReader, header: Uint8Array): Promise<Map<PartName, Part>> {
  const parts = new Map<PartName, Part>();
  for (const { name, offset, size: stated } of statedParts(header, tables.size)) {
    const size = name === 'banner.bin' ? bannerShapeOf(await tables.read(offset, stated, name)).size : stated;
    tables.require(offset + size, 0, name);
    const expected = SUFFIXES[name];
    let suffix = new Uint8Array(0);
    if (expected && offset + size + expected.size <= tables.size) {
      const following = await tables.read(offset + size, expected.size, name);
      if (hasText(following, expected.magic)) suffix = following;
    }
    parts.set(name, { offset, size: size + suffix.length, suffix });
  }
  return parts;
}

async function readTables(
  tables: TableReader,
  { verifyChecksum, nameEncoding }: OpenOptions & { verifyChecksum: boolean },
): Promise<Tables<RomArchive['options']>> {
  const header = await readHeader(tables, verifyChecksum);
  const parts = await readParts(tables, header);
  const readPart = async (name: PartName): Promise<[table: Uint8Array, at: number]> => {
    const { offset = 0, size = 0, suffix = [] } = parts.get(name) ?? {};
    return [await tables.read(offset, size - suffix.length, name), offset];
  };
  const [fat, fatAt] = await readPart('the FAT');
  const ranges = readRanges(FORMAT, fat, fatAt);
  ranges.forEach(({ start, end }, id) => {
    if (start === end) return;
    if (start < header.length)
      throw corrupt(`file ${id} starts inside the header, at ${start}`, fatAt + id * RANGE_SIZE);
    tables.require(end, 0, `file ${id}`);
  });
  const [nameTable, namesAt] = await readPart('the name table');
  const nodes = readNames(FORMAT, nameTable, namesAt, ranges.length, DATA);

  /** The number of the overlay that each file id holds. */
  const overlays = new Map<number, number>();
  for (const name of OVERLAY_TABLES) {
    const [table, at] = await readPart(name);
    for (let row = 0; row < table.length; row += ROW_SIZE) {
      const id = u32At(table, row + ROW_FILE_ID);
      if (id >= ranges.length)
        throw corrupt(`expected a file id below ${ranges.length} in ${name}, found ${id}`, at + row);
      if (!overlays.has(id)) overlays.set(id, u32At(table, row));
    }
  }

  tables.add('header.bin', 0, header.length);
  const listed = [...parts].filter(([name]) => name.endsWith('.bin'));
  for (const [name, { offset, size }] of listed) tables.add(name, offset, size);
  const fileSystem = addFiles(FORMAT, tables, {
    nameTable,
    nodes,
    ranges,
    nameEncoding,
    entriesBefore: 1 + listed.length,
    base: 0,
    pathOf: (id) => (overlays.has(id) ? `overlay/overlay_${numberedFile(id, 4)}` : undefined),
    attributesOf: (id) => (overlays.has(id) ? { overlay: overlays.get(id) as number } : undefined),
  });
  return {
    options: { nameEncoding: fileSystem.tree.encoding ?? nameEncoding ?? 'shift_jis' },
    layout: { ...fileSystem, header, parts, ranges } satisfies Layout,
  };
}

/**
 * Opens a DS ROM, reading only its header and tables. Its files are under `data/`, beside `arm9.bin`, `overlay/` and
 * the other parts. Nothing is decompressed or decrypted.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, `CHECKSUM` if only the header's CRC is wrong, and `LIMIT`
 * for tables over `maxTableSize`.
 * @example
 * const rom = await openArchive(file);
 * const talk = await rom.read('data/msg/talk.narc');
 */
export async function openArchive(source: ArchiveSource, options?: OpenOptions): Promise<RomArchive> {
  const checked = readOptions(FORMAT, options, OPEN_OPTIONS);
  return openWith(
    { id: FORMAT, normalize: withSlashes, readTables: (tables) => readTables(tables, checked) },
    source,
    checked,
  );
}
