// Puts new content in the place of a compressed stream.
import { equalBytes, hasText, roundUp, toBytes, viewOf } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkLimit,
  invalidArgument,
  type OptionSpecs,
  readOptions,
  withRemedy,
} from '@x/contract';
import { decodeEmbedded } from '../embedded';
import { encodeBy, examine, recipeLike } from '../original';
import { type Table, UMBRELLA } from '../table';
import { hexOffset, ROM_OPTIONS, type Scannable, scannable, startsOf } from './common';
import { CHECKSUM_END, CHECKSUM_START, n64UnitOf, swapN64InPlace } from './n64';
import { findPointers, GBA_BASE, WORD_SIZE } from './pointers';
import type { InsertOptions } from './types';

/** A GBA can address no more of a cartridge. */
const MAX_GBA_SIZE = 0x2000000;

const OPTIONS = {
  format: { type: 'string', help: 'the format of the stream' },
  moveTo: { type: 'integer', help: 'where to write the stream instead' },
  allowLarger: { type: 'boolean', help: 'accept content that is longer than the old' },
} as const;

type Warn = (message: string) => void;

/** The stream that is to be replaced. */
interface Old {
  codec: Scannable;
  stream: Uint8Array;
  plain: Uint8Array;
}

/** Where the new stream goes. */
interface Place {
  offset: number;
  /** The most bytes that it may take up. */
  room: number;
  /** The offsets of the pointers that must be changed to lead there. */
  pointers: number[];
}

export interface Insertion extends Place {
  bytes: Bytes;
  format: string;
  /** The size of the new stream. */
  size: number;
  isChanged: boolean;
}

const isFillByte = (byte: number): boolean => byte === 0 || byte === 0xff;

function readOld(rom: Uint8Array, offset: number, codecs: Scannable[], maxOutputSize: number, warn: Warn): Old {
  const fitting = codecs.filter((codec) => startsOf(codec).some((start) => hasText(rom, start, offset)));
  for (const codec of fitting) {
    // The rule goes first, because a decoder of joined files would take the next stream for a part of this one.
    const found = codec.scan.open(rom, maxOutputSize)(offset);
    if (typeof found === 'number') continue;
    const stream = rom.subarray(offset, offset + found.size);
    return { codec, stream, plain: codec.decode(stream, { maxOutputSize }) };
  }
  const [codec] = fitting;
  if (!codec?.decodeInto) {
    const { id = UMBRELLA } = codec ?? (codecs.length === 1 ? codecs[0] : {});
    throw new CodecError(codec ? 'CORRUPT' : 'BAD_MAGIC', id, `no compressed stream starts at ${hexOffset(offset)}`);
  }
  const { plain, consumed } = decodeEmbedded(codec, rom.subarray(offset), { maxOutputSize });
  warn(`the data at ${hexOffset(offset)} decodes as ${codec.id}, but a scan would not list it; check the offset`);
  return { codec, stream: rom.subarray(offset, offset + consumed), plain };
}

/** The old stream's bytes, and its padding to a word. Zeros after that are not known to be free. */
function slotOf(rom: Uint8Array, offset: number, { codec, stream }: Old): Place {
  const padded = rom.subarray(offset, offset + roundUp(stream.length, WORD_SIZE));
  const mayBePadded = offset % WORD_SIZE === 0 && 'padTo' in codec.options.encode;
  const { length } = mayBePadded && padded.subarray(stream.length).every(isFillByte) ? padded : stream;
  return { offset, room: length, pointers: [] };
}

/** The run of fill at `to`, and the pointers to the stream in `slot`. */
function freePlace(rom: Uint8Array, format: string, slot: Place, to: number, pointerBase: number): Place {
  const limit = Math.min(rom.length, pointerBase === GBA_BASE ? MAX_GBA_SIZE : 2 ** 32 - pointerBase);
  if (to % WORD_SIZE || to >= limit) {
    const reason = `a stream can only move to a multiple of 4 below ${hexOffset(limit)}, found ${hexOffset(to)}`;
    throw new CodecError('INVALID_ARGUMENT', format, reason);
  }
  const isInSlot = (at: number): boolean => at >= slot.offset && at < slot.offset + slot.room;
  const target = { offset: slot.offset, pointers: [] as number[] };
  findPointers(rom, pointerBase, [target]);
  const pointers = target.pointers.filter((at) => !isInSlot(at));
  if (!pointers.length) {
    const reason = `no pointer to ${hexOffset(slot.offset)} was found, so the game would not find the moved stream`;
    throw new CodecError('NOT_FOUND', format, reason);
  }
  let end = to;
  while (end < limit && isFillByte(rom[end]) && rom[end] === rom[to] && !isInSlot(end)) end++;
  return { offset: to, room: end - to, pointers };
}

function checkContent({ codec, plain }: Old, { length }: Uint8Array, allowLarger: boolean | undefined, warn: Warn) {
  const { id, scan } = codec;
  const { maxSize = Infinity, unit = 1 } = scan;
  if (!length) throw invalidArgument(id, 'the length of the content', 'at least 1', length);
  if (length > maxSize) throw new CodecError('LIMIT', id, `a game reads at most ${maxSize} bytes, found ${length}`);
  if (length > plain.length && !allowLarger) {
    const reason = `the content grows from ${plain.length} to ${length} bytes, which the game's buffer may not hold`;
    throw withRemedy(new CodecError('LIMIT', id, reason), {
      option: 'allowLarger',
      advice: 'if it does, set allowLarger',
    });
  }
  if (length % unit && plain.length % unit === 0) {
    warn(`the content's size, ${length}, is not a multiple of ${unit}, so the console may not write its end`);
  }
}

/** Encodes with the old stream's layout but no padding, and again at the level `max` if that does not fit. */
function encodeFor({ codec, stream }: Old, content: Uint8Array, room: number, warn: Warn): Uint8Array {
  const original = examine(codec, stream, { identifies: false });
  const recipe = recipeLike(codec, { ...original, size: room }, { given: { padTo: undefined } });
  const { bytes, warnings } = encodeBy(codec, content, recipe);
  for (const message of [...original.lost.map((phrase) => `the new stream lacks ${phrase}`), ...warnings])
    warn(message);
  return bytes;
}

function checkRoom(format: string, size: number, { offset, room, pointers }: Place): void {
  if (size <= room) return;
  const isMoved = pointers.length > 0;
  const excess = `${size - room} ${size - room === 1 ? 'byte' : 'bytes'} too long`;
  const place = `${hexOffset(offset)} has ${isMoved ? 'unused bytes (all 00 or all FF)' : 'room'} for ${room}`;
  const error = new CodecError(
    'OUTPUT_TOO_SMALL',
    format,
    `the new stream is ${excess}: it takes ${size}, and ${place}`,
  );
  throw isMoved ? error : withRemedy(error, { option: 'moveTo', advice: 'moveTo puts it elsewhere' });
}

/** Whether the decoder objects to the bytes after the stream in `bytes`, as a game's would if it were given them too. */
function refusesRest(codec: Scannable, bytes: Uint8Array, maxOutputSize: number): boolean {
  try {
    codec.decode(bytes, { maxOutputSize });
    return false;
  } catch (error) {
    if (error instanceof CodecError) return true;
    throw error;
  }
}

export function insertWith(
  formats: Table,
  data: BytesLike,
  offset: number,
  content: BytesLike,
  options?: InsertOptions,
): Insertion {
  const settings = readOptions(UMBRELLA, options, { ...OPTIONS, ...ROM_OPTIONS } satisfies OptionSpecs<InsertOptions>);
  const { format, moveTo = offset, allowLarger, pointerBase, maxOutputSize, onWarning } = settings;
  const [given, plain] = [toBytes(UMBRELLA, data), toBytes(UMBRELLA, content, 'content')];
  if (!Number.isInteger(offset) || offset < 0 || offset >= given.length) {
    throw invalidArgument(UMBRELLA, 'offset', `an integer below the size of the data, ${given.length}`, offset);
  }
  // A refusal comes without warnings.
  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const n64Unit = n64UnitOf(given);
  const rom = swapN64InPlace(new Uint8Array(given));
  const old = readOld(rom, offset, scannable(formats, format === undefined ? format : [format]), maxOutputSize, warn);
  const { codec } = old;
  const slot = slotOf(rom, offset, old);
  const place = moveTo === offset ? slot : freePlace(rom, codec.id, slot, moveTo, pointerBase);

  const isSame = equalBytes(plain, old.plain);
  if (!isSame) checkContent(old, plain, allowLarger, warn);
  checkLimit(codec.id, plain.length, maxOutputSize);
  const stream = isSame ? old.stream : encodeFor(old, plain, place.room, warn);
  const [size, end] = [stream.length, place.offset + stream.length];
  checkRoom(codec.id, size, place);
  rom.set(stream, place.offset);
  for (const at of place.pointers) viewOf(rom).setUint32(at, pointerBase + place.offset, true);
  if (!equalBytes(codec.decode(rom.subarray(place.offset, end), { maxOutputSize }), plain)) {
    throw new CodecError('CORRUPT', codec.id, 'the new stream does not decode to the content');
  }

  const oldSize = old.stream.length;
  if (size < oldSize && refusesRest(codec, rom.subarray(place.offset, place.offset + oldSize), maxOutputSize)) {
    warn(`the stream now takes ${size} bytes, not ${oldSize}; if the file stores that length, change it there too`);
  }
  const isChanged = !isSame || place !== slot;
  if (n64Unit && isChanged && place.offset < CHECKSUM_END && end > CHECKSUM_START) {
    warn("the N64 header's checksum covers this change; the game will not start until that is computed again");
  }
  for (const message of warnings) onWarning?.(message);
  return { ...place, bytes: swapN64InPlace(rom, n64Unit ?? 1), format: codec.id, size, isChanged };
}
