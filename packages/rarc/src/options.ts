import type { BaseCreateOptions } from '@x/archive';
import { NAME_ENCODING } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import type { ByteOrder } from '@x/bitio';
import type { OptionSpecs } from '@x/contract';
import { NO_ID } from './constants';
import { type Compression, PRELOADS, type Preload } from './flags';
import type { FileIds } from './read';

export interface CreateOptions extends BaseCreateOptions {
  /** The name that a game mounts the archive under. `archive` by default, or the name of the folder that is packed. */
  rootName?: string;
  /** `big` by default. `little` writes a CRAR, as on the Switch. */
  byteOrder?: 'big' | 'little';
  /** Where a game keeps the files. `mram` by default. With `from`, it moves the old files too. */
  preload?: Preload;
  /** `index` by default. With `from`, it numbers the old files again when the tables are written anew. */
  fileIds?: FileIds;
  /** Make the ASCII letters of new names lower case, as Pikmin 2 and Super Mario Galaxy need. */
  lowercaseNames?: boolean;
  /** Shift-JIS by default. */
  nameEncoding?: NameEncoding;
  /** Told, on writing, of what may fail in a game: capitals in a lower-case archive, and changed ids or indexes. */
  onWarning?: (message: string) => void;
}

/** What an entry's `attributes` hold, and what `set` takes. */
export type RarcAttributes = {
  /** The number by which a game can ask for the file. */
  id?: number;
  preload?: Preload;
  /** This only sets flags: the content is stored as it is given. By default it follows from the content's first bytes. */
  compression?: Compression;
};

const PRELOAD = { type: 'choice', values: PRELOADS, help: 'where a game keeps the files; mram by default' } as const;

export const CREATE_OPTIONS = {
  rootName: { type: 'string', help: "the root folder's name; by default that of the packed folder" },
  byteOrder: { type: 'choice', values: ['big', 'little'], help: 'big by default; little is for the Switch' },
  preload: PRELOAD,
  fileIds: { type: 'choice', values: ['index', 'sequential'], help: 'how files are numbered; index by default' },
  lowercaseNames: { type: 'boolean', help: 'make new names lower case' },
  nameEncoding: NAME_ENCODING,
  onWarning: { type: 'function', help: 'told of what may fail in a game' },
} as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>;

export const ATTRIBUTES = /* @__PURE__ */ (() =>
  ({
    id: { type: 'integer', max: NO_ID - 1, help: 'the number by which a game asks for the file' },
    preload: PRELOAD,
    compression: { type: 'choice', values: ['none', 'yaz0', 'yay0'], help: 'what the flags say of the content' },
  }) as const satisfies OptionSpecs<RarcAttributes>)();

/** The options, with what the original has filled in. */
export interface Settings {
  readonly rootName: string;
  /** Whether the root is the original's, with its name as stored. */
  readonly keepsRoot: boolean;
  readonly byteOrder: ByteOrder;
  /** These two are only what the caller gave. */
  readonly preload: Preload | undefined;
  readonly fileIds: FileIds | undefined;
  /** The preload that all the original's files have, if there is one. */
  readonly sharedPreload: Preload | undefined;
  readonly nameEncoding: NameEncoding;
  /** Whether the original's names stay as they are stored. */
  readonly keepsNames: boolean;
  readonly onWarning?: (message: string) => void;
}
