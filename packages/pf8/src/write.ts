import type { ArchiveBuilder, BaseCreateOptions } from '@x/archive';
import { checkArchiveSize, createBuilder, splitCreateOptions } from '@x/archive/builder';
import { totalSize } from '@x/archive/progress';
import type { Part, Plan } from '@x/archive/transfer';
import { textBytes, viewOf } from '@x/bitio';
import { type Bytes, isStrings, type OptionSpecs, readOptions } from '@x/contract';
import type { Sha1 } from '@x/crypto/sha1';
import { applyKey } from './cipher';
import {
  ENTRY_WORDS,
  FORMAT,
  fillersOf,
  HEADER_SIZE,
  MAGIC_SIZE,
  NAME_ENCODINGS,
  type NameEncoding,
  VERSIONS,
  type Version,
} from './constants';
import { checkExtensions, defaultExtensions, isLeftPlain } from './encryption';
import { encodeName, faultOf, normalize } from './names';

export interface CreateOptions extends BaseCreateOptions {
  /** 8 by default. */
  version?: Version;
  /** By default UTF-8, but Shift-JIS for pf2. */
  nameEncoding?: NameEncoding;
  /** In pf8, entries whose names end in one of these, case-sensitively, are left plain. `.mp4` and `.flv` by default. */
  unencryptedExtensions?: readonly string[];
}

export const CREATE_OPTIONS = {
  version: { type: 'choice', values: VERSIONS, help: 'pf8 (the default), pf6 or pf2' },
  nameEncoding: { type: 'choice', values: NAME_ENCODINGS, help: 'of the names; UTF-8 by default, Shift-JIS for pf2' },
  unencryptedExtensions: {
    type: 'strings',
    test: isStrings,
    help: 'name endings of entries to leave plain; .mp4 and .flv by default',
  },
} as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>;

/** The header and the index, for contents that follow in the order given. */
function writeHead(files: Part[], version: Version, encoding: NameEncoding): Bytes {
  const names = files.map(({ path }) => encodeName(path, encoding));
  const fillers = fillersOf(version);
  const entriesSize = names.reduce((sum, name) => sum + name.length + 4 * (ENTRY_WORDS + fillers.entry.length), 0);
  const trailerSize = version === 2 ? 0 : 4 + 8 * (files.length + 1) + 4;
  const indexSize = 4 * fillers.index.length + 4 + entriesSize + trailerSize;
  checkArchiveSize(FORMAT, HEADER_SIZE + indexSize + totalSize(files));

  const head = new Uint8Array(HEADER_SIZE + indexSize);
  const view = viewOf(head);
  head.set(textBytes(`pf${version}`));
  let position = MAGIC_SIZE;
  const writeWords = (...words: number[]): void => {
    for (const word of words) {
      view.setUint32(position, word, true);
      position += 4;
    }
  };
  writeWords(indexSize, ...fillers.index, files.length);
  let offset = head.length;
  const nameEnds = names.map((name, i) => {
    writeWords(name.length);
    head.set(name, position);
    position += name.length;
    const end = position - HEADER_SIZE;
    writeWords(...fillers.entry, offset, files[i].size);
    offset += files[i].size;
    return end;
  });
  if (trailerSize) {
    // No reader is known to use this table of 64-bit positions, but it is part of the key.
    const trailerStart = position - HEADER_SIZE;
    writeWords(files.length + 1);
    for (const end of [...nameEnds, 0]) writeWords(end, 0);
    writeWords(trailerStart);
  }
  return head;
}

/** `createArchive`, on one implementation of SHA-1. */
export function creator(sha1: Sha1): (options?: CreateOptions) => ArchiveBuilder {
  return (options) => {
    const { given, inherited, from } = splitCreateOptions(FORMAT, options);
    const checked = readOptions(FORMAT, given, CREATE_OPTIONS);
    const version = checked.version ?? inherited.version ?? 8;
    const becomesPf2 = version === 2 && inherited.version !== 2;
    const encoding = checked.nameEncoding ?? (becomesPf2 ? 'shift_jis' : inherited.nameEncoding) ?? 'utf-8';
    const listed = checkExtensions(checked.unencryptedExtensions ?? inherited.unencryptedExtensions);
    const layOut = async (files: Part[]): Promise<Plan> => {
      const head = writeHead(files, version, encoding);
      if (version !== 8) return { head, parts: files };
      const extensions = listed ?? (await defaultExtensions(inherited.version === 8 ? from : undefined));
      const key = sha1(head.subarray(HEADER_SIZE));
      const createEncrypter: Part['createEncrypter'] = () => (chunk, position) => applyKey(key, chunk, position);
      return {
        head,
        parts: files.map((file) => (isLeftPlain(file.path, extensions) ? file : { ...file, createEncrypter })),
      };
    };
    return createBuilder({ id: FORMAT, normalize, faultOf: (path) => faultOf(path, encoding), layOut }, from);
  };
}
