// Finds the options that made a file.
import { equalBytes, toBytes } from '@x/bitio';
import { isFill, paddingOf } from '@x/bitio/padding';
import type { BytesLike, Level } from '@x/contract';
import { ALGORITHMS, type Algorithm } from './algorithms';
import { HEADER_SIZE } from './constants';
import type { DecompressOptions } from './decode-options';
import { readHeader } from './header';
import { type Examined, examine, USUAL_PADDING } from './layout';
import type { CompressOptions, MethodOptions } from './options';
import { MIO0, YAY0 } from './sections-decode';
import { compressMio0, compressYay0 } from './sections-encode';
import { YAZ0 } from './yaz0-decode';
import { endedSize, writeGroups } from './yaz0-encode';

/** Likeliest first, since several can fit a small file. */
const METHODS = /* @__PURE__ */ (() => [...ALGORITHMS, 'default', 'max', 'fast'] as const)();
const MISMATCH = {};

function optionsOf(method: Level | Algorithm): MethodOptions {
  return method === 'default' || method === 'max' || method === 'fast' ? { level: method } : { algorithm: method };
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

function identifyYaz0({ bytes, plain, consumed, header }: Examined): CompressOptions | undefined {
  if (!isFill(bytes.subarray(consumed), 0)) return undefined;
  let oddlyPadded: CompressOptions | undefined;
  for (const method of METHODS) {
    const size = sizeIfSame(plain, method, bytes.subarray(HEADER_SIZE, consumed));
    if (size === undefined || size > bytes.length) continue;
    const options = { ...optionsOf(method), ...header };
    if (size === bytes.length) return options;
    const padTo = paddingOf(size, bytes.length, USUAL_PADDING) ?? bytes.length;
    // Another algorithm's own ending explains the zeros better than padding to anything but a multiple of 16.
    if (padTo % 16 === 0) return { ...options, padTo };
    oddlyPadded ??= { ...options, padTo };
  }
  return oddlyPadded;
}

function identifySections<Options extends MethodOptions>(
  { bytes, plain, consumed, padTo, lost }: Examined,
  encode: (data: Uint8Array, options: Options) => Uint8Array,
  methods: readonly Options[],
): CompressOptions | undefined {
  if (lost.length > 0) return undefined;
  return methods
    .map((method) => ({ ...method, ...(consumed < bytes.length && { padTo }) }))
    .find((options) => equalBytes(encode(plain, options), bytes));
}

/** As `identify`, for a file that is decoded with `decodeOptions`. */
export function identifyWith(file: BytesLike, decodeOptions?: DecompressOptions): CompressOptions | undefined {
  const { magic } = readHeader(toBytes('yaz0', file, 'file'));
  if (magic === 'Yay0')
    return identifySections(examine(YAY0, file, decodeOptions), compressYay0, METHODS.map(optionsOf));
  if (magic !== 'MIO0') return identifyYaz0(examine(YAZ0, file, decodeOptions));
  const methods = [{ algorithm: 'nintendo' }, { level: 'default' }, { level: 'max' }, { level: 'fast' }] as const;
  return identifySections(examine(MIO0, file, decodeOptions), compressMio0, methods);
}

/**
 * Returns the options with which `compress` (or `compressYay0`, or `compressMio0`) re-creates `file` byte for byte from
 * its plain data, or `undefined` when none do. It finds the byte order of a Yaz0 header by itself.
 * @throws {CodecError} What decoding the file throws.
 * @example
 * const rebuilt = compress(edited, identify(original));
 */
export function identify(file: BytesLike): CompressOptions | undefined {
  return identifyWith(file);
}
