// An archive whose tables are written anew.
import { type Draft, type DraftFile, inDataOrder } from '@x/archive/draft';
import { checkFilesAgainstFolders } from '@x/archive/folder-tree';
import { encodeName } from '@x/archive/names';
import { checkArchiveSize, type Plan } from '@x/archive/plan';
import { Placement } from '@x/archive/rebuild';
import { ByteWriter, hasText, roundUp } from '@x/bitio';
import { CodecError, show, withRemedy } from '@x/contract';
import {
  BYTE_ORDER_MARK,
  ENTRY_SIZE,
  FORMAT,
  MAGIC,
  MAX_COLLISIONS,
  MAX_ENTRIES,
  NAME_UNIT,
  SARC_HEADER_SIZE,
  SFAT_HEADER_SIZE,
  SFNT_HEADER_SIZE,
  TABLE_START,
  VERSION,
} from './constants';
import { hashInPath, hashOf } from './hash';
import type { Settings } from './options';
import type { Layout, SarcRecord } from './read';

type Key = Pick<SarcRecord, 'hash' | 'name'>;
type Member = Key & { readonly file: DraftFile };

/** The hash and the stored name of a file. */
function keyOf({ path }: DraftFile, old: SarcRecord | undefined, settings: Settings): Key {
  if (old && settings.keepsNames) return old;
  const hash = old?.name ? undefined : hashInPath(path);
  if (hash !== undefined && old && settings.changesHashes) {
    const error = new CodecError('INVALID_ARGUMENT', FORMAT, `${show(path)} has no name, so it cannot be hashed anew`);
    throw withRemedy(error, { option: 'names', advice: 'open the archive with its path in names' });
  }
  if (hash !== undefined) return { hash, name: undefined };
  const hasSlash = old?.name && settings.keepsSlashes ? hasText(old.name, '/') : settings.leadingSlash;
  const encode = (isSlashed: boolean): Uint8Array =>
    encodeName(FORMAT, isSlashed ? `/${path}` : path, settings.nameEncoding);
  const hashOfName = (name: Uint8Array): number => hashOf(name, settings.hashMultiplier, settings.signedHash);
  // Only its hash tells whether a nameless entry that was found by its path had a slash.
  const hadSlash = old && !old.name && settings.keepsSlashes && hashOfName(encode(true)) === old.hash;
  const name = encode(hadSlash || hasSlash);
  return { hash: hashOfName(name), name: settings.storeNames ? name : undefined };
}

/** Each member's number among those with its hash, from 1. A game needs it to find the first of them. */
function collisionNumbersOf(members: readonly Member[], keepsNames: boolean): number[] {
  let first = 0;
  let nameless: Member | undefined;
  let newcomer: Member | undefined;
  return members.map((member, index) => {
    if (member.hash !== members[first].hash) [first, nameless, newcomer] = [index, undefined, undefined];
    if (!member.name) nameless = member;
    if (!member.file.original || !keepsNames) newcomer = member;
    if (index > first && nameless && newcomer) {
      const both = `${show(members[first].file.path)} and ${show(member.file.path)}`;
      throw new CodecError('INVALID_PATH', FORMAT, `${both} have the same hash, and a nameless entry needs its own`);
    }
    if (index - first < MAX_COLLISIONS) return index - first + 1;
    throw new CodecError('LIMIT', FORMAT, `over ${MAX_COLLISIONS} paths have the hash of ${show(member.file.path)}`);
  });
}

export function writeAnew(draft: Draft<Layout>, alignments: Map<DraftFile, number>, settings: Settings): Plan {
  const { files, original } = draft;
  if (files.length > MAX_ENTRIES) {
    throw new CodecError('LIMIT', FORMAT, `expected up to ${MAX_ENTRIES} entries, found ${files.length}; split it`);
  }
  checkFilesAgainstFolders(FORMAT, draft);
  const members = files.map((file): Member => {
    const { hash, name } = keyOf(file, file.original && original?.layout.records[file.original.index], settings);
    return { hash, name, file };
  });
  members.sort((a, b) => a.hash - b.hash);
  const numbers = collisionNumbersOf(members, settings.keepsNames);

  const names = new ByteWriter();
  const nameWords = members.map(({ name }, index) => {
    if (!name) return 0;
    const word = numbers[index] * 2 ** 24 + names.at / NAME_UNIT;
    if (names.at / NAME_UNIT >= 2 ** 24) throw new CodecError('LIMIT', FORMAT, 'the names would take over 64 MiB');
    names.bytes(name).u8(0).align(NAME_UNIT);
    return word;
  });
  const namesEnd = TABLE_START + members.length * ENTRY_SIZE + SFNT_HEADER_SIZE + names.size;
  const dataStart = roundUp(namesEnd, Math.max(1, ...alignments.values()));
  const placement = new Placement(dataStart);
  const inTableOrder = members.map(({ file }) => file);
  for (const file of inDataOrder(inTableOrder, original)) placement.add(file, alignments.get(file) as number);
  const size = placement.end;
  checkArchiveSize(FORMAT, size);

  const head = new ByteWriter(settings.byteOrder);
  head.text(MAGIC).u16(SARC_HEADER_SIZE).u16(BYTE_ORDER_MARK).u32(size).u32(dataStart).u16(VERSION).u16(0);
  head.text('SFAT').u16(SFAT_HEADER_SIZE).u16(members.length).u32(settings.hashMultiplier);
  for (const [index, { hash, file }] of members.entries()) {
    const start = placement.offsetOf(file) - dataStart;
    for (const word of [hash, nameWords[index], start, start + file.size]) head.u32(word);
  }
  head.text('SFNT').u16(SFNT_HEADER_SIZE).u16(0).bytes(names.finish());
  return { size, head: head.finish(), pieces: placement.pieces };
}
