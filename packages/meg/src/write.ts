import type { ArchiveBuilder, BaseCreateOptions } from '@x/archive';
import { createBuilder, differs, splitCreateOptions } from '@x/archive/create';
import { type Draft, inDataOrder } from '@x/archive/draft';
import { checkArchiveSize, fileAt, type Piece, type Plan } from '@x/archive/plan';
import { roundUp, viewOf } from '@x/bitio';
import { CodecError, type OptionSpecs, readOptions, show } from '@x/contract';
import type { AesCbc } from '@x/crypto/aes';
import { encryptedReader, encryptMessage } from './cipher';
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
import { KEY_OPTIONS, type KeyOptions, type Secret, secretOf, withKeyBytes } from './key';
import { type NamedFile, orderTables } from './order';
import { faultOf, normalize } from './paths';
import type { Layout } from './read';

export interface CreateOptions extends BaseCreateOptions, KeyOptions {
  /** 1 by default, or 3 with a key. */
  version?: Version;
  /** Told, on writing, of what a game may not find: two paths with one CRC, or nothing at all under `DATA`. */
  onWarning?: (message: string) => void;
}

export const CREATE_OPTIONS = /* @__PURE__ */ (() =>
  ({
    version: { type: 'choice', values: [1, 2, 3], help: 'the layout; 1 by default, or 3 with a key' },
    ...KEY_OPTIONS,
    onWarning: { type: 'function', help: 'told of files that a game may not find' },
  }) as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>)();

interface Settings {
  readonly version: Version;
  readonly aes: AesCbc;
  readonly secret: Secret | undefined;
  /** Whether the original's names stay as they are stored. */
  readonly keepsNames: boolean;
  readonly onWarning?: (message: string) => void;
}

/** C&C Remastered starts each content on a multiple of this. */
const WORD_SIZE = 4;

function warn({ files, original }: Draft, records: readonly NamedFile[], onWarning: (message: string) => void): void {
  for (const [index, { path, crc }] of records.entries()) {
    const before = records[index - 1];
    if (before?.crc !== crc || before.path === path) continue;
    onWarning(
      `${show(before.path)} and ${show(path)} have the same CRC, so a game may find only the first; rename one`,
    );
  }
  const lacksData = (list: readonly { path: string }[]): boolean =>
    list.length > 0 && !list.some(({ path }) => /^DATA[/\\]/i.test(path));
  if (lacksData(files) && !lacksData(original?.entries ?? [])) {
    onWarning('no path starts with DATA/, and the games look for their files only there; add the prefix DATA');
  }
}

/** Whether the original left gaps to start its contents on whole words. */
function isWordAligned({ original }: Draft): boolean {
  const entries = original?.entries.filter(({ size }) => size) ?? [];
  const gaps = entries.filter(({ end }) => end % WORD_SIZE).length;
  return gaps > 1 && entries.every(({ offset }) => offset % WORD_SIZE === 0);
}

function writeNames(table: Uint8Array, files: readonly NamedFile[], { aes, secret }: Settings): void {
  const view = viewOf(table);
  let position = 0;
  for (const { name } of files) {
    view.setUint16(position, name.length, true);
    table.set(name, position + NAME_LENGTH_SIZE);
    position += NAME_LENGTH_SIZE + name.length;
  }
  if (secret) encryptMessage(aes, secret, table, position);
}

function writeRecord(
  record: Uint8Array,
  { crc, index, size, start, name }: Record<'crc' | 'index' | 'size' | 'start' | 'name', number>,
  { version, aes, secret }: Settings,
): void {
  const view = viewOf(record);
  const fields = version === 3 ? FLAGS_SIZE : 0;
  view.setUint32(fields + CRC_FIELD, crc, true);
  view.setUint32(fields + INDEX_FIELD, index, true);
  view.setUint32(fields + SIZE_FIELD, size, true);
  view.setUint32(fields + START_FIELD, start, true);
  if (version === 3) view.setUint16(fields + NAME_FIELD, name, true);
  else view.setUint32(NAME_FIELD, name, true);
  if (!secret) return;
  view.setUint16(0, ENCRYPTED_FLAG, true);
  encryptMessage(aes, secret, record.subarray(FLAGS_SIZE), RECORD_SIZE - FLAGS_SIZE);
}

function pieceOf(offset: number, file: NamedFile, { aes, secret }: Settings): Piece {
  if (!secret) return fileAt(offset, file);
  const { path, size } = file;
  const open = () => encryptedReader(aes, secret, file.open(), size);
  return { offset, path, size: roundUp(size, BLOCK_SIZE), contentSize: size, open };
}

function layOut(draft: Draft<Layout>, settings: Settings): Plan {
  const { version, secret, keepsNames, onWarning } = settings;
  const count = draft.files.length;
  if (version === 3 && count > MAX_V3_ENTRIES) {
    throw new CodecError('LIMIT', FORMAT, `version 3 holds up to ${MAX_V3_ENTRIES} entries, found ${count}; split it`);
  }
  const { records, names } = orderTables(draft.files, keepsNames ? draft.original?.layout : undefined);
  if (onWarning) warn(draft, records, onWarning);
  const recordSize = secret ? ENCRYPTED_RECORD_SIZE : RECORD_SIZE;
  const namesEnd = names.reduce((sum, { name }) => sum + NAME_LENGTH_SIZE + name.length, 0);
  const namesSize = secret ? roundUp(namesEnd, BLOCK_SIZE) : namesEnd;
  const recordsStart = HEADER_SIZES[version] + namesSize;
  const dataStart = recordsStart + count * recordSize;

  const alignment = !secret && isWordAligned(draft) ? WORD_SIZE : 1;
  const pieces = new Map<NamedFile, Piece>();
  let size = dataStart;
  for (const file of inDataOrder(records, draft.original)) {
    const piece = pieceOf(roundUp(size, alignment), file, settings);
    pieces.set(file, piece);
    size = piece.offset + piece.size;
  }
  checkArchiveSize(FORMAT, size);

  const head = new Uint8Array(dataStart);
  const marker = secret ? ENCRYPTED_MARKER : PLAIN_MARKER;
  const words = version === 1 ? [count, count] : [marker, ID, dataStart, count, count, namesSize];
  for (let i = 0; i < HEADER_SIZES[version] / 4; i++) viewOf(head).setUint32(4 * i, words[i], true);
  writeNames(head.subarray(HEADER_SIZES[version], recordsStart), names, settings);
  const namePositions = new Map(names.map((file, position) => [file, position]));
  for (const [index, file] of records.entries()) {
    const offset = recordsStart + index * recordSize;
    const [start, name] = [(pieces.get(file) as Piece).offset, namePositions.get(file) as number];
    writeRecord(
      head.subarray(offset, offset + recordSize),
      { crc: file.crc, index, size: file.size, start, name },
      settings,
    );
  }
  return { size, head, pieces: [...pieces.values()] };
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
    const isRestyled = differs<CreateOptions>({ version, ...secret }, inherited, ['version', 'key', 'iv']);
    const settings: Settings = { version, aes, secret, keepsNames: !isRestyled, onWarning: checked.onWarning };
    return createBuilder<Layout>(
      { id: FORMAT, isRestyled, normalize, faultOf, layOut: (draft) => layOut(draft, settings) },
      from,
    );
  };
}
