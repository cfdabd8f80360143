// PRS has no magic number, so only a trial decode can tell.

import { toBytes, viewOf } from '@x/bitio';
import { type BytesLike, CodecError, type Confidence } from '@x/contract';
import { ENDED } from '@x/kernel/layout';
import { FORMAT, PREFIX_SIZE } from './constants';
import { measure } from './decode';
import type { ByteOrder, CompressOptions, DecompressOptions } from './options';

/** The densest command gives 256 bytes for 26 bits. */
const MAX_EXPANSION = 79;
/** What archives and discs put after a stream. */
const MAX_PADDING = 2048;
/** Other data passes this many bytes of distance checks, from an empty window, next to never. */
const CONVINCING_SIZE = 64;
/** A shorter file may decode in the other byte order by chance. */
const MIN_SWAPPED_SIZE = 128;
/** A stream that also gives just the size stated before it is convincing much sooner. */
const CONVINCING_SIZE_IF_STATED = 16;

/** The options that tell one form of PRS from another. */
type Form = Pick<CompressOptions, 'byteOrder' | 'sizePrefix'>;

function trial(head: Uint8Array, size: number, byteOrder: ByteOrder, stated?: number): Confidence | undefined {
  try {
    const { status, consumed, produced } = measure(
      head,
      byteOrder,
      stated ?? Infinity,
      stated === undefined ? 0 : PREFIX_SIZE,
    );
    if (stated !== undefined && (status !== ENDED || produced !== stated)) return undefined;
    // A head without an end mark proves little: bytes of 0xff are valid literals.
    if (status !== ENDED) return head.length < size && produced > consumed ? 'possible' : undefined;
    if (size - consumed >= MAX_PADDING || head.subarray(consumed).some((byte) => byte !== 0)) return undefined;
    if (consumed >= (stated === undefined ? CONVINCING_SIZE : CONVINCING_SIZE_IF_STATED)) return 'likely';
    return size - consumed < 32 ? 'possible' : undefined;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

/** Only the default byte order is claimed, since that is what decoding without options reads. */
export function detect(head: Uint8Array, size: number): Confidence | undefined {
  return trial(head, size, 'little');
}

function detectSizePrefix(head: Uint8Array, size: number): { confidence: Confidence; options: Form } | undefined {
  if (head.length <= PREFIX_SIZE) return undefined;
  const stated = viewOf(head).getUint32(0, true);
  if (stated > size * MAX_EXPANSION) return undefined;
  const little = trial(head, size, 'little', stated);
  if (little) return { confidence: little, options: { sizePrefix: true } };
  const big = trial(head, size, 'big', stated);
  return big && { confidence: big, options: { sizePrefix: true, byteOrder: 'big' } };
}

/** Claims a stream that stands behind its size, or that decodes only in the big-endian byte order. */
export function detectVariant(head: Uint8Array, size: number): { confidence: Confidence; options: Form } | undefined {
  const sized = detectSizePrefix(head, size);
  if (sized) return sized;
  const confidence = trial(head, size, 'big');
  if (!confidence || trial(head, size, 'little')) return undefined;
  return { confidence: size < MIN_SWAPPED_SIZE ? 'possible' : confidence, options: { byteOrder: 'big' } };
}

/** A stream's byte order and size prefix, as options for other contents. Those in `decodeOptions` are believed. */
export function layoutOf(file: BytesLike, decodeOptions?: DecompressOptions): Form {
  const bytes = toBytes(FORMAT, file, 'file');
  const found = detectVariant(bytes, bytes.length)?.options;
  const byteOrder = decodeOptions?.byteOrder ?? found?.byteOrder;
  const sizePrefix = decodeOptions?.sizePrefix ?? found?.sizePrefix;
  return { ...(byteOrder === 'big' && { byteOrder }), ...(sizePrefix && { sizePrefix }) };
}
