import { allocate, roundUp, toBytes, viewOf } from '@x/bitio';
import {
  ALGORITHM_HELP,
  type Bytes,
  type BytesLike,
  chooseMethod,
  invalidArgument,
  LEVEL,
  type Level,
  readOptions,
} from '@x/contract';
import { type Grammar, LEVEL_PLANS, type Plan } from '@x/lz77';
import { ARM9_PLAIN_SIZE, TRAILER_SIZE, trailersSizeOf } from '@x/nitro/arm9';
import {
  BLZ_FOOTER_SIZE,
  BLZ_MAX_DISTANCE,
  BLZ_MAX_SPAN,
  BLZ_MIN_DISTANCE,
  STORED_MARK_SIZE,
} from '@x/nitro/blz-constants';
import { isStored, trailerSizeOf } from '@x/nitro/blz-footer';
import { checkEndAddress, endAddressWriter } from './blz-arm9';
import { findCut } from './blz-cut';
import { BLZ, MIN_MATCH, WORD_SIZE } from './constants';
import { LZ10_PRICES, writeGroups } from './lz-groups';

const FORMAT = 'blz';
/** Leaves room in the span for the footer and the longest filler. */
const MAX_STREAM_SIZE = BLZ_MAX_SPAN - BLZ_FOOTER_SIZE - WORD_SIZE;

const GRAMMAR: Grammar = {
  minLength: MIN_MATCH,
  minDistance: BLZ_MIN_DISTANCE,
  maxDistance: BLZ_MAX_DISTANCE,
  prices: LZ10_PRICES,
};

export interface BlzOptions {
  /** Speed against size; `"max"` is the smallest output. */
  level?: Level;
  /** Instead of a level: write the very bytes of retail games. */
  algorithm?: 'nintendo';
  /** How many leading bytes must stay uncompressed; 0 by default. */
  plainPrefix?: number;
  /** The data is an arm9.bin: keep its first 16384 bytes plain, and write the address at which the result ends into them. */
  arm9?: boolean;
  /** With `arm9`: where the console loads it. By default this is worked out from the data, which fails if that has grown. */
  loadAddress?: number;
  /** Told when the console could not load the result: it is in the stored form, or holds a wrong end address. */
  onWarning?: (message: string) => void;
}

export const BLZ_OPTIONS = {
  level: LEVEL,
  algorithm: { type: 'choice', values: ['nintendo'], help: ALGORITHM_HELP },
  plainPrefix: { type: 'integer', default: 0, help: 'leading bytes to leave uncompressed' },
  arm9: { type: 'boolean', default: false, help: 'keep the start of an arm9.bin plain, and write its end address' },
  loadAddress: { type: 'integer', max: 0x7fffffff, help: 'with arm9: where the console loads it' },
  onWarning: { type: 'function', help: 'told of a result that the console could not load' },
} as const;

function planOf(method: Level | 'nintendo'): Plan {
  if (method === 'nintendo') return { parser: 'greedy', overlap: false };
  return method === 'max' ? { parser: 'optimal', stopAtBestSaving: true } : LEVEL_PLANS[method];
}

/** Encodes `input` from its end into `room`, as far as pays. Returns the stream, first token first, and its saving. */
function encodeStream(input: Uint8Array, room: Uint8Array, method: Level | 'nintendo'): [Uint8Array, number] {
  let size = 0;
  writeGroups({ format: FORMAT, grammar: GRAMMAR, plan: planOf(method), input, backward: true }, BLZ, (piece) => {
    if (size < room.length) room.set(piece.subarray(0, room.length - size), size);
    size += piece.length;
  });
  // Nintendo's encoder settles for the first cut that beats keeping everything, and leaves the spare flags set.
  const enough = method === 'nintendo' ? input.length - size : Infinity;
  const cut = findCut(room.subarray(0, enough < 0 ? 0 : size), enough);
  if (method !== 'nintendo') room[cut.flagByte] &= ~cut.spareFlags;
  return [room.subarray(0, cut.size), cut.saving];
}

/** The file for `input`, of which `stream` stands for what precedes the trailer, and `filler` bytes of `FF` follow it. */
function withFooter(input: Uint8Array, stream: Uint8Array, saving: number, filler: number): Bytes {
  const end = input.length - trailersSizeOf(input);
  const plainSize = end - stream.length - saving;
  const footerSize = filler + BLZ_FOOTER_SIZE;
  const footer = plainSize + stream.length + filler;
  const file = allocate(FORMAT, input.length - saving + footerSize);
  file.set(input.subarray(0, plainSize));
  file.set(stream, plainSize);
  file.subarray(plainSize, footer - filler).reverse();
  file.fill(0xff, footer - filler, footer);
  viewOf(file).setUint32(footer, (footerSize << 24) | (stream.length + footerSize), true);
  viewOf(file).setInt32(footer + 4, saving - footerSize, true);
  file.set(input.subarray(end), footer + BLZ_FOOTER_SIZE);
  return file;
}

function encodeFile(input: Uint8Array, plainPrefix: number, method: Level | 'nintendo'): Bytes {
  const trailerSize = trailersSizeOf(input);
  const end = input.length - trailerSize;
  // Until the stored form is needed, its buffer holds the stream.
  const stored = allocate(FORMAT, input.length + STORED_MARK_SIZE);
  const room = stored.subarray(0, MAX_STREAM_SIZE);
  const [stream, saving] = encodeStream(input.subarray(plainPrefix, end), room, method);

  // A file must not seem by chance to end in one more trailer. A word of filler takes the place of that trailer's magic.
  const leastFiller = roundUp(end - saving, WORD_SIZE) - (end - saving);
  for (let filler = leastFiller; filler + BLZ_FOOTER_SIZE < saving; filler += WORD_SIZE) {
    const file = withFooter(input, stream, saving, filler);
    if (trailersSizeOf(file) === trailerSize) return file;
  }
  // The zeros of the stored form go before the last trailer.
  const afterMark = Math.min(trailerSize, TRAILER_SIZE);
  const mark = input.length - afterMark;
  stored.set(input.subarray(0, mark));
  stored.fill(0, mark, mark + STORED_MARK_SIZE).set(input.subarray(mark), mark + STORED_MARK_SIZE);
  if (trailerSizeOf(stored) === afterMark) return stored;
  return withFooter(input, new Uint8Array(0), 0, WORD_SIZE - (end % WORD_SIZE));
}

/**
 * Encodes `data` as BLZ, in a new buffer. The 12-byte trailer of an arm9.bin stays at the end, uncompressed.
 * Data that does not shrink is stored: it gets four zeros instead of a footer, a form that the console cannot decode.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and with `arm9` for data that is no arm9.bin or whose load
 * address cannot be told.
 * @example
 * const file = compressBlz(code, { arm9: true, onWarning: console.warn });
 */
export function compressBlz(data: BytesLike, options?: BlzOptions): Bytes {
  const { plainPrefix, arm9, loadAddress, onWarning, ...checked } = readOptions(FORMAT, options, BLZ_OPTIONS);
  const method = chooseMethod(FORMAT, checked);
  const input = toBytes(FORMAT, data);
  if (!arm9 && loadAddress !== undefined)
    throw invalidArgument(FORMAT, 'loadAddress', 'absent without arm9', loadAddress);
  const writeEndAddress = arm9 ? endAddressWriter(input, loadAddress) : undefined;
  const file = encodeFile(input, Math.max(plainPrefix, arm9 ? ARM9_PLAIN_SIZE : 0), method);
  writeEndAddress?.(file);
  if (isStored(file)) {
    onWarning?.(
      'the data does not shrink, so it was stored with four zeros after it, which the console cannot load; ' +
        'put the plain data in the ROM and mark it as uncompressed',
    );
  } else if (!arm9 && onWarning) checkEndAddress(input, file, onWarning);
  return file;
}
