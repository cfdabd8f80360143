// What a file with a header has besides its contents: a prefix, padding, safety for video memory.
import { toBytes } from '@x/bitio';
import { tailOf } from '@x/bitio/padding';
import type { BytesLike } from '@x/contract';
import { type BiosDecoder, decodeBios, decodeMeasured } from './bios-decode';
import { CHUNK_SIZE, CHUNKED, chunksOf } from './chunked-table';
import { HEADER_SIZE, LONG_SIZE, LZ11, LZ13, LZ60, PREFIX_SIZE, UNCOMPRESSED, WORD_SIZE } from './constants';
import type { AnyHeader, Header } from './header';
import type { CompressOptions } from './lz-encode';
import { surveyTokens } from './lz-tokens';
import type { Lz40Options } from './lz40-encode';
import type { DecompressOptions } from './options';

/** Encode options that do not choose the tokens. */
export type Layout = Pick<CompressOptions, 'header' | 'prefix' | 'padTo' | 'vramSafe'> &
  Pick<Header, 'bits'> &
  Pick<Lz40Options, 'variant'>;

export interface Examined {
  bytes: Uint8Array;
  plain: Uint8Array;
  /** The options that keep its layout for other contents. */
  layout: Layout;
  /** What those do not keep, each as a phrase. */
  lost: string[];
  /** Whether any bytes follow the stream. */
  isFilled: boolean;
}

function hasDistanceOne(file: Uint8Array, header: AnyHeader): boolean {
  const { format } = header;
  if (format === CHUNKED)
    return chunksOf(file, header.size).some((chunk) => surveyTokens('lz10', file, chunk).hasDistanceOne);
  const dialect = format === 'lz13' && file[0] !== UNCOMPRESSED ? 'lz11' : format;
  const isLz = dialect === 'lz10' || dialect === 'lz11' || dialect === 'lz40';
  return isLz && surveyTokens(dialect, file, header).hasDistanceOne;
}

/** Whether the size is in 32 bits although 24 would hold it. No encoder writes that. */
export function hasNeedlessLongSize(file: Uint8Array, { size, headerSize, prefix, format }: AnyHeader): boolean {
  const start = prefix || format === CHUNKED || file[0] === LZ13 ? PREFIX_SIZE : 0;
  // The zeros that pad an empty file read as a 32-bit size.
  return headerSize > start + HEADER_SIZE && size > 0 && size < LONG_SIZE;
}

function lostFromHeader(file: Uint8Array, header: AnyHeader): string[] {
  const { format, size } = header;
  const lost = hasNeedlessLongSize(file, header) ? ['the 32-bit size in its header'] : [];
  if (format === 'lz13' && file[0] !== LZ13) {
    lost.push(`its type byte ${file[0] === LZ11 ? '11' : '00'} (a wrapper of type 13 is written)`);
  }
  if (
    format === CHUNKED &&
    chunksOf(file, size).some((chunk, i) => chunk.size !== Math.min(CHUNK_SIZE, size - i * CHUNK_SIZE))
  ) {
    lost.push(`the size of its chunks (chunks of ${CHUNK_SIZE} bytes are written)`);
  }
  return lost;
}

/** Decodes a file and describes its layout. Throws what decoding throws. */
export function examine(decoder: BiosDecoder, file: BytesLike, options?: DecompressOptions): Examined {
  const { format } = decoder;
  const bytes = toBytes(format, file, 'file');
  if (options?.header === false) {
    const plain = decodeBios([decoder], bytes, options);
    const isUnsafe = hasDistanceOne(bytes, { format, size: plain.length, headerSize: 0 });
    return { bytes, plain, layout: { header: false, ...(isUnsafe && { vramSafe: false }) }, lost: [], isFilled: false };
  }
  const { header, plain, consumed } = decodeMeasured(decoder, bytes, options);
  const { prefix, bits } = header;
  const { padTo, lost } = tailOf(bytes, consumed, WORD_SIZE);
  const isFilled = consumed < bytes.length;
  // Huffman always ends on a word, and a filter is as long as its data.
  const isPadded = padTo > 1 && (isFilled || !bits);
  const layout: Layout = {
    ...(prefix && { prefix }),
    ...(bits && { bits }),
    ...(bytes[0] === LZ60 && { variant: 'lz60' }),
    ...(hasDistanceOne(bytes, header) && { vramSafe: false }),
    ...(isPadded && { padTo }),
  };
  return { bytes, plain, layout, lost: [...lostFromHeader(bytes, header), ...lost], isFilled };
}
