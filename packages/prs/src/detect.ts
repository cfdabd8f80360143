// PRS has no magic number, so only a trial decode can tell.

import { toBytes } from '@x/bitio';
import { type BytesLike, CodecError, type Confidence } from '@x/contract';
import { ENDED } from '@x/kernel/layout';
import { FORMAT } from './constants';
import { measure } from './decode';
import type { ByteOrder, CompressOptions } from './options';

/** What archives and discs put after a stream. */
const MAX_PADDING = 2048;
/** Other data passes this many bytes of distance checks, from an empty window, next to never. */
const CONVINCING_SIZE = 64;
/** A shorter file may decode in the other byte order by chance. */
const MIN_SWAPPED_SIZE = 128;

function trial(head: Uint8Array, size: number, byteOrder: ByteOrder): Confidence | undefined {
  try {
    const { status, consumed, produced } = measure(head, byteOrder, Infinity);
    // A head without an end mark proves little: bytes of 0xff are valid literals.
    if (status !== ENDED) return head.length < size && produced > consumed ? 'possible' : undefined;
    if (size - consumed >= MAX_PADDING || head.subarray(consumed).some((byte) => byte !== 0)) return undefined;
    return consumed >= CONVINCING_SIZE ? 'likely' : size - consumed < 32 ? 'possible' : undefined;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

/** Only the default byte order is claimed, since that is what decoding without options reads. */
export function detect(head: Uint8Array, size: number): Confidence | undefined {
  return trial(head, size, 'little');
}

/** Claims a stream that decodes only in the big-endian byte order. */
export function detectVariant(head: Uint8Array, size: number): { confidence: Confidence; options: object } | undefined {
  const confidence = trial(head, size, 'big');
  if (!confidence || trial(head, size, 'little')) return undefined;
  return { confidence: size < MIN_SWAPPED_SIZE ? 'possible' : confidence, options: { byteOrder: 'big' } };
}

/** A stream's byte order, as options for other contents. */
export function layoutOf(file: BytesLike): CompressOptions {
  const bytes = toBytes(FORMAT, file, 'file');
  return !trial(bytes, bytes.length, 'little') && trial(bytes, bytes.length, 'big') ? { byteOrder: 'big' } : {};
}
