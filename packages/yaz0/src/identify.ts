// Finds the options that made a file.
import { allocate, equalBytes, roundUp, toBytes, viewOf } from '@x/bitio';
import type { BytesLike, Level } from '@x/contract';
import { ALGORITHMS, type Algorithm } from './algorithms';
import { HEADER_SIZE } from './constants';
import { checkedSize } from './decoding';
import { type Header, readHeader } from './header';
import type { CompressOptions, MethodOptions } from './options';
import { decompressMio0, decompressYay0 } from './sections-decode';
import { compressMio0, compressYay0 } from './sections-encode';
import { decompressInto, YAZ0 } from './yaz0-decode';
import { endedSize, writeGroups } from './yaz0-encode';

/** Likeliest first, since several can fit a small file. */
const METHODS = /* @__PURE__ */ (() => [...ALGORITHMS, 'default', 'max', 'fast'] as const)();
/** The padding of GameCube and Wii files. */
const USUAL_PADDING = 32;
const MISMATCH = {};

function optionsOf(method: Level | Algorithm): MethodOptions {
  return method === 'default' || method === 'max' || method === 'fast' ? { level: method } : { algorithm: method };
}

/** A `padTo` that takes `size` to `paddedSize`: the usual one if it does, else the least power of two that does. */
function paddingOf(size: number, paddedSize: number): number {
  if (size === paddedSize) return 1;
  if (roundUp(size, USUAL_PADDING) === paddedSize) return USUAL_PADDING;
  for (let padTo = 2; padTo < paddedSize; padTo *= 2) if (roundUp(size, padTo) === paddedSize) return padTo;
  return paddedSize;
}

function layout(alignment: number, padTo: number): CompressOptions {
  return { ...(alignment !== 0 && { alignment }), ...(padTo !== 1 && { padTo }) };
}

/** The plain data of a Yaz0 file, and where its stream ends. */
function open(file: Uint8Array): { plain: Uint8Array; consumed: number } {
  const plain = allocate('yaz0', checkedSize(YAZ0, file));
  return { plain, consumed: decompressInto(file, plain).consumed };
}

/** The size of the file that `method` writes, if its groups are `groups`. Gives up at the first difference. */
function sizeIfSame(plain: Uint8Array, method: Level | Algorithm, groups: Uint8Array): number | undefined {
  let position = 0;
  try {
    const tokenCount = writeGroups(plain, method, (piece) => {
      if (!equalBytes(piece, groups.subarray(position, position + piece.length))) throw MISMATCH;
      position += piece.length;
    });
    return endedSize(method, HEADER_SIZE + position, tokenCount);
  } catch (error) {
    if (error === MISMATCH) return undefined;
    throw error;
  }
}

function identifyYaz0(file: Uint8Array, { magic, alignment }: Header): CompressOptions | undefined {
  const { plain, consumed } = open(file);
  // The encoder never writes `Yaz1`, a reserved word, or anything but zeros after the stream.
  if (magic === 'Yaz1' || viewOf(file).getUint32(12) !== 0 || file.subarray(consumed).some((byte) => byte !== 0))
    return undefined;
  let oddlyPadded: CompressOptions | undefined;
  for (const method of METHODS) {
    const size = sizeIfSame(plain, method, file.subarray(HEADER_SIZE, consumed));
    if (size === undefined || size > file.length) continue;
    const padTo = paddingOf(size, file.length);
    const options = { ...optionsOf(method), ...layout(alignment, padTo) };
    // Another algorithm's own ending explains the zeros better than padding to a mere 2 or 4, or to the file's size.
    if (padTo === 1 || (padTo >= 16 && padTo < file.length)) return options;
    oddlyPadded ??= options;
  }
  return oddlyPadded;
}

/**
 * The options with which `compress` (or `compressYay0`, or `compressMio0`) re-creates `file` byte for byte from its
 * plain data, or `undefined` when none do. Throws what decoding the file throws.
 */
export function identify(file: BytesLike): CompressOptions | undefined {
  const bytes = toBytes('yaz0', file, 'file');
  const header = readHeader(bytes);
  if (header.magic === 'Yay0') {
    const plain = decompressYay0(bytes);
    return METHODS.map(optionsOf).find((options) => equalBytes(compressYay0(plain, options), bytes));
  }
  if (header.magic === 'MIO0') {
    const plain = decompressMio0(bytes);
    const candidates = [{ algorithm: 'nintendo' }, { level: 'default' }, { level: 'max' }, { level: 'fast' }] as const;
    return candidates.find((options) => equalBytes(compressMio0(plain, options), bytes));
  }
  return identifyYaz0(bytes, header);
}

/** A Yaz0 file's alignment and padding, as options for other contents. */
export function layoutOf(file: BytesLike): CompressOptions {
  const bytes = toBytes('yaz0', file, 'file');
  const found = paddingOf(open(bytes).consumed, bytes.length);
  // A size that needed no zeros may still be meant as padded, and keeping it so does no harm.
  const usual = bytes.length % USUAL_PADDING === 0 ? USUAL_PADDING : 1;
  return layout(readHeader(bytes).alignment, Math.max(usual, found >= 4 && found < bytes.length ? found : 1));
}
