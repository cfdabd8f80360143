// Finds the options that made a file, by encoding its data again.

import { equalBytes, toBytes } from '@x/bitio';
import type { BytesLike } from '@x/contract';
import { decompressBlz, readFooterBlz } from './blz-decode';
import { type BlzOptions, compressBlz } from './blz-encode';
import { decompress } from './decode';
import { compressDiff, type DiffOptions } from './diff-encode';
import { type BiosFormat, type Header, readHeader } from './header';
import { compressHuffman, type HuffmanOptions } from './huffman-encode';
import { type CompressOptions, compress, compressLz11 } from './lz-encode';
import { compressRle } from './rle-encode';

/** The options of the encoder for the format that `readHeader` names. */
export type IdentifiedOptions = CompressOptions & Pick<Header, 'bits'>;

/** The start-up code of arm9.bin, which holds the decoder. */
const ARM9_PLAIN_PREFIX = 16384;

// Likeliest first, since several can fit a small file.
const LEVELS = [{ level: 'default' }, { level: 'max' }, { level: 'fast' }] as const;
const GBAGFX = { algorithm: 'gbagfx' } as const;

function firstMatch<Options>(
  file: Uint8Array,
  plain: Uint8Array,
  encode: (data: Uint8Array, options: Options) => Uint8Array,
  candidates: readonly Options[],
): Options | undefined {
  const found = candidates.find((options) => equalBytes(encode(plain, options), file));
  return found && { ...found };
}

/** The prefix of an LZ file, or the width of a Huffman or filter file, as options for other contents. */
export function layoutOf(file: BytesLike): Pick<Header, 'prefix' | 'bits'> {
  const { format, prefix, bits } = readHeader(file);
  return { ...(prefix && format.startsWith('lz') && { prefix }), ...(bits && { bits }) };
}

/** Keeps the start of what may be an arm9.bin plain. That is needless for an overlay, but does no harm. */
export function layoutOfBlz(file: BytesLike): BlzOptions {
  return readFooterBlz(file).plainSize >= ARM9_PLAIN_PREFIX ? { plainPrefix: ARM9_PLAIN_PREFIX } : {};
}

/**
 * The options with which the encoder of this file's format re-creates it byte for byte from its plain data,
 * or `undefined` when none do. Throws what `decompress` throws.
 */
export function identify(file: BytesLike): IdentifiedOptions | undefined {
  const bytes = toBytes('lz10', file, 'file');
  const plain = decompress(bytes);
  const layout = layoutOf(bytes);
  const variants = (methods: readonly CompressOptions[]): CompressOptions[] =>
    methods.flatMap((method) => [
      { ...method, ...layout },
      { ...method, ...layout, vramSafe: false },
    ]);
  const searches: Record<BiosFormat, () => IdentifiedOptions | undefined> = {
    lz10: () => firstMatch(bytes, plain, compress, variants([GBAGFX, { algorithm: 'ekona' }, ...LEVELS])),
    lz11: () => firstMatch(bytes, plain, compressLz11, variants(LEVELS)),
    'nds-rle': () => firstMatch(bytes, plain, compressRle, [GBAGFX, ...LEVELS]),
    'nds-huffman': () => firstMatch(bytes, plain, compressHuffman, [layout as HuffmanOptions]),
    'nds-diff': () =>
      layout.bits === 16 && plain.length % 2
        ? undefined
        : firstMatch(bytes, plain, compressDiff, [layout as DiffOptions]),
  };
  return searches[readHeader(bytes).format]();
}

/** As `identify`, for `compressBlz`. */
export function identifyBlz(file: BytesLike): BlzOptions | undefined {
  const bytes = toBytes('blz', file, 'file');
  const layout = layoutOfBlz(bytes);
  const methods: BlzOptions[] = [{ algorithm: 'nintendo' }, ...LEVELS];
  const candidates = layout.plainPrefix
    ? [...methods.map((method) => ({ ...method, ...layout })), ...methods]
    : methods;
  return firstMatch(bytes, decompressBlz(bytes), compressBlz, candidates);
}
