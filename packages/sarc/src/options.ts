import type { BaseCreateOptions } from '@x/archive';
import { ALIGNMENT, MAX_ALIGNMENT } from '@x/archive/alignment';
import { NAME_ENCODING } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import type { ByteOrder } from '@x/bitio';
import type { OptionSpecs } from '@x/contract';
import type { AlignmentRules } from './alignment-rules';
import type { HashRules } from './hash';
import { SIGNED_HASH } from './read';

export interface CreateOptions extends BaseCreateOptions {
  /** `little` by default, for the Switch and the 3DS. The Wii U needs `big`. */
  byteOrder?: 'big' | 'little';
  /** The least alignment of every file: a power of two, 4 by default. */
  alignment?: number;
  /** Which kinds of file get more. `safe` by default. With `from`, they apply to new and replaced files only. */
  alignmentRules?: AlignmentRules;
  /** Hash bytes above 127 as negative, as Switch games do. By default, true for little-endian. */
  signedHash?: boolean;
  /** 101 by default. */
  hashMultiplier?: number;
  /** True by default. False writes only the hashes of the paths. */
  storeNames?: boolean;
  /** Store and hash each path with `/` in front. */
  leadingSlash?: boolean;
  /** UTF-8 by default. */
  nameEncoding?: NameEncoding;
  /** Told, on writing, that an archive of Breath of the Wild has grown, or that contents keep the old byte order. */
  onWarning?: (message: string) => void;
}

export const CREATE_OPTIONS = /* @__PURE__ */ (() =>
  ({
    byteOrder: { type: 'choice', values: ['big', 'little'], help: 'little by default; big is for the Wii U' },
    alignment: { ...ALIGNMENT, help: 'start each file on a multiple of this power of two; 4 by default' },
    alignmentRules: {
      type: 'choice',
      values: ['safe', 'botw', 'none'],
      help: 'which kinds of file get more alignment; safe by default',
    },
    signedHash: SIGNED_HASH,
    hashMultiplier: { type: 'integer', max: 0xffffffff, help: 'of the hash of a name; 101 by default' },
    storeNames: { type: 'boolean', default: true, help: 'store names besides their hashes' },
    leadingSlash: { type: 'boolean', help: 'store each name with "/" in front' },
    nameEncoding: NAME_ENCODING,
    onWarning: { type: 'function', help: 'told of what may fail in a game' },
  }) as const satisfies OptionSpecs<Omit<CreateOptions, 'from'>>)();

export const ATTRIBUTES = /* @__PURE__ */ (() =>
  ({
    alignment: {
      type: 'choice',
      values: Array.from({ length: Math.log2(MAX_ALIGNMENT) + 1 }, (_, shift) => 2 ** shift),
      help: "the least alignment of the file's content",
    },
  }) as const satisfies OptionSpecs)();

/** The options, with what the original has filled in. */
export interface Settings extends HashRules {
  readonly byteOrder: ByteOrder;
  /** The least alignment of new and replaced files, and that of the others. */
  readonly alignment: number;
  readonly keptAlignment: number;
  /** Only what the caller gave. */
  readonly alignmentRules: AlignmentRules | undefined;
  readonly storeNames: boolean;
  readonly leadingSlash: boolean;
  /** Whether the original's entries keep their stored names and hashes. */
  readonly keepsNames: boolean;
  /** Whether the hash of every name changes, so that a hash alone is of no use. */
  readonly changesHashes: boolean;
  /** Whether each of the original's names keeps its slash or lack of one. */
  readonly keepsSlashes: boolean;
}
