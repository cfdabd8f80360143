import type { Archive, ArchiveSource, BaseOpenOptions, Entry } from '@x/archive';
import { NAME_ENCODING, withSlashes } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import { openWith, type TableReader, type Tables } from '@x/archive/open';
import { MAX_TABLE_SIZE, ON_PROGRESS } from '@x/archive/options';
import { readSignature } from '@x/archive/signature';
import { hasText, hex, roundUp, viewOf } from '@x/bitio';
import { CodecError, type OptionSpecs, readOptions, SIGNAL } from '@x/contract';
import {
  addFiles,
  type FileSystem,
  numberedFile,
  RANGE_SIZE,
  type Range,
  readNames,
  readRanges,
} from '@x/nitro/file-system';
import {
  ALIGNMENTS,
  BLOCK_HEADER_SIZE,
  COUNT_SIZE,
  DATA_BLOCK,
  FORMAT,
  HEADER_SIZE,
  MAGIC,
  MARK_FIELD,
  NAMES_BLOCK,
  numberOf,
  RANGES_BLOCK,
  SHAPE,
  SHAPE_FIELD,
  USUAL_ALIGNMENT,
  USUAL_PAD_BYTE,
} from './constants';

export interface OpenOptions extends BaseOpenOptions {
  /** The encoding to try first. By default that is UTF-8, and then Shift-JIS. */
  nameEncoding?: NameEncoding;
}

/** An open NARC. Each entry has the attribute `id`, by which games ask for it. */
export type NarcArchive = Archive<{ names: boolean; alignment: number; padByte: number; nameEncoding: NameEncoding }>;

export const OPEN_OPTIONS = {
  nameEncoding: NAME_ENCODING,
  maxTableSize: MAX_TABLE_SIZE,
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<OpenOptions>;

/** What the writer keeps of an archive's tables. */
export interface Layout extends FileSystem {
  readonly mark: Uint8Array;
  /** Where the bytes that follow the last block start. */
  readonly tailStart: number;
}

const corrupt = (reason: string, at: number): CodecError => new CodecError('CORRUPT', FORMAT, reason, at);

async function readHeader(tables: TableReader): Promise<Uint8Array> {
  const header = await readSignature(FORMAT, tables, [MAGIC], HEADER_SIZE);
  if (hasText(header, '\x00\x10\x00\x03', SHAPE_FIELD)) {
    throw new CodecError('UNSUPPORTED', FORMAT, 'the archive is big-endian', SHAPE_FIELD);
  }
  const mark = header.subarray(MARK_FIELD, MARK_FIELD + 2);
  if (!hasText(mark, '\xfe\xff') && !hasText(mark, '\xff\xfe')) {
    throw corrupt(`expected a byte-order mark, found ${hex(mark)}`, MARK_FIELD);
  }
  if (hasText(header, SHAPE, SHAPE_FIELD)) return header;
  throw corrupt(`expected a 16-byte header and 3 blocks, found ${hex(header.subarray(SHAPE_FIELD))}`, SHAPE_FIELD);
}

/** Where the body of the block at `at` lies. */
async function readBlock(tables: TableReader, at: number, name: string, least = 0): Promise<Range> {
  const header = await tables.read(at, BLOCK_HEADER_SIZE, `the ${name} block`);
  if (!hasText(header, name)) throw corrupt(`expected the ${name} block, found ${hex(header.subarray(0, 4))}`, at);
  const size = viewOf(header).getUint32(4, true);
  if (size < least) throw corrupt(`expected a ${name} block of ${least} bytes or more, found ${size}`, at + 4);
  return { start: at + BLOCK_HEADER_SIZE, end: at + size };
}

/** How the members are spaced in `data`, and where the last of them ends. */
async function spacingOf(tables: TableReader, ranges: readonly Range[], data: Range) {
  const inOrder = ranges.filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start || a.end - b.end);
  let alignments = ALIGNMENTS;
  let gap: number | undefined;
  let last: Range = { start: data.start, end: data.start };
  let end = data.start;
  for (const range of inOrder) {
    if (range.start === last.start && range.end === last.end) continue;
    alignments = alignments.filter((alignment) => roundUp(end - data.start, alignment) === range.start - data.start);
    if (range.start > end) gap ??= end;
    last = range;
    end = Math.max(end, range.end);
  }
  if (end < Math.min(data.end, tables.size)) gap ??= end;
  const padByte = gap === undefined ? USUAL_PAD_BYTE : (await tables.read(gap, 1, 'the padding'))[0];
  return { alignment: alignments[0] ?? USUAL_ALIGNMENT, padByte, end };
}

async function readTables(tables: TableReader, { nameEncoding }: OpenOptions): Promise<Tables<NarcArchive['options']>> {
  const header = await readHeader(tables);
  const rangeBlock = await readBlock(tables, HEADER_SIZE, RANGES_BLOCK, BLOCK_HEADER_SIZE + COUNT_SIZE);
  const count = viewOf(await tables.read(rangeBlock.start, COUNT_SIZE, 'the ranges')).getUint16(0, true);
  const rangesAt = rangeBlock.start + COUNT_SIZE;
  const room = Math.floor((rangeBlock.end - rangesAt) / RANGE_SIZE);
  if (count > room) throw corrupt(`expected up to ${room} members, found ${count}`, rangeBlock.start);
  const rangeTable = await tables.read(rangesAt, count * RANGE_SIZE, 'the ranges');
  const nameBlock = await readBlock(tables, rangeBlock.end, NAMES_BLOCK, BLOCK_HEADER_SIZE);
  const nameTable = await tables.read(nameBlock.start, nameBlock.end - nameBlock.start, 'the names');
  const data = await readBlock(tables, nameBlock.end, DATA_BLOCK);

  const ranges = readRanges(FORMAT, rangeTable, rangesAt, data.start);
  // In a file that is cut short, adding the member says so.
  const outside =
    data.end > tables.size ? -1 : ranges.findIndex(({ start, end }) => end > Math.max(start, tables.size));
  if (outside >= 0) throw corrupt(`member ${outside} passes the end of the archive`, rangesAt + outside * RANGE_SIZE);
  const nodes = readNames(FORMAT, nameTable, nameBlock.start, count);
  const names = nodes.length > 1;
  const entries: Entry[] = [];
  const add: TableReader['add'] = (...member) => entries[entries.push(tables.add(...member)) - 1];
  const fileSystem = addFiles(
    FORMAT,
    { ...tables, add },
    {
      nameTable,
      nodes,
      ranges,
      nameEncoding,
      entriesBefore: 0,
      base: data.start,
      pathOf: (id) => (names ? undefined : numberedFile(id)),
    },
  );

  const { alignment, padByte, end } = await spacingOf(tables, ranges, data);
  // Some tools state too small a size for the last block.
  const tailStart = end > data.end ? data.start + roundUp(end - data.start, alignment) : data.end;
  return {
    options: { names, alignment, padByte, nameEncoding: fileSystem.tree.encoding ?? nameEncoding ?? 'shift_jis' },
    layout: { ...fileSystem, mark: header.subarray(MARK_FIELD, MARK_FIELD + 4), tailStart } satisfies Layout,
    find: (path) => (names ? undefined : entries[numberOf(path) ?? -1]),
  };
}

/**
 * Opens a NARC, reading only its tables. In one without names, member 7 is `00007.bin`, and the path `7` finds it too.
 * A `.carc` must be decompressed first.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, `UNSUPPORTED` for a big-endian archive, and `LIMIT` for
 * tables over `maxTableSize`.
 * @example
 * const archive = await openArchive(bytes);
 * const member = await archive.read('00007.bin');
 */
export async function openArchive(source: ArchiveSource, options?: OpenOptions): Promise<NarcArchive> {
  const checked = readOptions(FORMAT, options, OPEN_OPTIONS);
  return openWith(
    { id: FORMAT, normalize: withSlashes, readTables: (tables) => readTables(tables, checked) },
    source,
    checked,
  );
}
