// Finds the options that made a file, by encoding its data again.

import { equalBytes, toBytes } from '@x/bitio';
import { type BytesLike, CodecError } from '@x/contract';
import type { BiosDecoder } from './bios-decode';
import { compressLz10Chunked } from './chunked-encode';
import { CHUNKED } from './chunked-table';
import { WORD_SIZE } from './constants';
import { DECODERS } from './decode';
import { compressDiff } from './diff-encode';
import { type Header, readHeader } from './header';
import { compressHuffman } from './huffman-encode';
import { examine, type Layout } from './layout';
import { type CompressOptions, compress, compressLz11 } from './lz-encode';
import { compressLz13 } from './lz13-encode';
import { compressLz40 } from './lz40-encode';
import type { DecompressOptions } from './options';
import { compressRle } from './rle-encode';

/** The options of the encoder for the format that `readHeader` names. */
export type IdentifiedOptions = CompressOptions & Pick<Header, 'bits'>;

type Candidate = IdentifiedOptions & Layout;
type Encoder = (data: Uint8Array, options: never) => Uint8Array;

const EKONA = { algorithm: 'ekona' } as const;
const GBAGFX = { algorithm: 'gbagfx' } as const;
const LEVELS = [{ level: 'default' }, { level: 'max' }, { level: 'fast' }] as const;

/** A format's encoder and its ways of choosing tokens. The likeliest come first, since several can fit a small file. */
function searchOf(format: string, isPadded: boolean): [Encoder, readonly Candidate[]] {
  // Without `vramSafe`, a level may choose other tokens even where it ends up using no distance of 1.
  const lzLevels = [...LEVELS, ...LEVELS.map((level) => ({ ...level, vramSafe: false }))];
  const searches: Record<string, [Encoder, readonly Candidate[]]> = {
    lz10: [compress, [...(isPadded ? [GBAGFX, EKONA] : [EKONA, GBAGFX]), ...lzLevels]],
    lz11: [compressLz11, [EKONA, ...lzLevels]],
    lz13: [compressLz13, [EKONA, ...lzLevels]],
    lz40: [compressLz40, lzLevels],
    [CHUNKED]: [compressLz10Chunked, [EKONA, GBAGFX, ...lzLevels]],
    'nds-rle': [compressRle, [GBAGFX, ...LEVELS]],
    'nds-huffman': [compressHuffman, [{}]],
    'nds-diff': [compressDiff, [{}]],
  };
  return searches[format];
}

/** As `identify`, for a file in the format of `decoder`. */
export function identifyWith(
  decoder: BiosDecoder,
  file: BytesLike,
  decodeOptions?: DecompressOptions,
): Candidate | undefined {
  const { bytes, plain, layout, lost, isFilled } = examine(decoder, file, decodeOptions);
  if (lost.length > 0) return undefined;
  const { padTo = 1, ...rest } = layout;
  const [encode, methods] = searchOf(decoder.format, padTo > 1);
  for (const method of methods) {
    if (method.vramSafe === false && layout.vramSafe === false) continue;
    // `padTo` is named only where the encoder would otherwise end the file at another length.
    const padsByDefault = method === GBAGFX && decoder.format !== CHUNKED && layout.header !== false;
    const needsPadTo = padsByDefault ? padTo !== WORD_SIZE : isFilled;
    const options = { ...method, ...rest, ...(needsPadTo && { padTo }) };
    try {
      if (equalBytes(encode(plain, options as never), bytes)) return options;
    } catch (error) {
      // A decoder takes some data that an encoder cannot write, such as half a 16-bit unit.
      if (!(error instanceof CodecError)) throw error;
    }
  }
  return undefined;
}

/**
 * Returns the options with which the encoder of this file's format (LZ10, LZ11, RLE, Huffman or a difference filter)
 * re-creates it byte for byte from its plain data, or `undefined` when none do.
 * @throws {CodecError} What `decompress` throws.
 * @example
 * const options = identify(original); // such as { algorithm: 'ekona', padTo: 4 }
 */
export function identify(file: BytesLike): IdentifiedOptions | undefined {
  const { format } = readHeader(toBytes('lz10', file, 'file'));
  return identifyWith(DECODERS.find((decoder) => decoder.format === format) as BiosDecoder, file);
}
