import type { ArchiveBuilder, BaseCreateOptions } from '@x/archive';
import { createBuilder, differs, splitCreateOptions } from '@x/archive/create';
import { type Draft, type DraftFile, inDataOrder } from '@x/archive/draft';
import { checkArchiveSize, fileAt, type Piece, type Plan } from '@x/archive/plan';
import type { Reader } from '@x/archive/source';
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
import { encodePath, faultOf, normalize } from './names';
import type { Layout } from './read';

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

/** An old entry keeps its name as it is stored, so that one in an unknown encoding survives. */
function nameOf({ path, original }: DraftFile, layout: Layout | undefined, encoding: NameEncoding): Uint8Array {
  if (!layout || !original) return encodePath(path, encoding);
  return layout.index.subarray(layout.bounds[2 * original.index], layout.bounds[2 * original.index + 1]);
}

/** The header and the index, and the place of each content. */
function planPlain({ files, original }: Draft, names: readonly Uint8Array[], version: Version): Plan & { head: Bytes } {
  const fillers = fillersOf(version);
  const entriesSize = names.reduce((sum, name) => sum + name.length + 4 * (ENTRY_WORDS + fillers.entry.length), 0);
  const trailerSize = version === 2 ? 0 : 4 + 8 * (files.length + 1) + 4;
  const indexSize = 4 * fillers.index.length + 4 + entriesSize + trailerSize;
  const pieces = new Map<DraftFile, Piece>();
  let size = HEADER_SIZE + indexSize;
  for (const file of inDataOrder(files, original)) {
    pieces.set(file, fileAt(size, file));
    size += file.size;
  }
  checkArchiveSize(FORMAT, size);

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
  const nameEnds = names.map((name, i) => {
    writeWords(name.length);
    head.set(name, position);
    position += name.length;
    const end = position - HEADER_SIZE;
    writeWords(...fillers.entry, (pieces.get(files[i]) as Piece).offset, files[i].size);
    return end;
  });
  if (trailerSize) {
    // No reader is known to use this table of 64-bit positions, but it is part of the key.
    const trailerStart = position - HEADER_SIZE;
    writeWords(files.length + 1);
    for (const end of [...nameEnds, 0]) writeWords(end, 0);
    writeWords(trailerStart);
  }
  return { size, head, pieces: [...pieces.values()] };
}

function encrypted(piece: Piece, key: Uint8Array): Piece {
  const open = (): Reader => {
    const plain = piece.open();
    const readInto: Reader['readInto'] = async (target, position) => {
      await plain.readInto(target, position);
      applyKey(key, target, position);
    };
    return { size: plain.size, readInto, verify: () => plain.verify?.(), close: () => plain.close?.() };
  };
  return { ...piece, open };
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
    const chosen = { version, nameEncoding: encoding, unencryptedExtensions: listed };
    const isRestyled = differs<CreateOptions>(chosen, inherited, ['version', 'nameEncoding', 'unencryptedExtensions']);
    const layOut = async (draft: Draft<Layout>): Promise<Plan> => {
      const layout = encoding === inherited.nameEncoding ? draft.original?.layout : undefined;
      const plan = planPlain(
        draft,
        draft.files.map((file) => nameOf(file, layout, encoding)),
        version,
      );
      if (version !== 8) return plan;
      const extensions = listed ?? (await defaultExtensions(inherited.version === 8 ? from : undefined));
      const key = sha1(plan.head.subarray(HEADER_SIZE));
      const pieces = plan.pieces.map((piece) =>
        isLeftPlain(piece.path as string, extensions) ? piece : encrypted(piece, key),
      );
      return { ...plan, pieces };
    };
    return createBuilder(
      { id: FORMAT, isRestyled, normalize, faultOf: (path) => faultOf(path, encoding), layOut },
      from,
    );
  };
}
