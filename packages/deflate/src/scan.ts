// What gzip and zlib share for scanning. The block formats are those of RFC 1951, section 3.2.
import type { ByteReader } from '@x/bitio';
import { runDecoder } from '@x/coder/decoder';
import type { Bytes } from '@x/contract';
import { countSteps } from '@x/streams/trial';
import type { InflateSettings, StartInflate } from './engine';

const ROOM_SIZE = 0x10000;
const [STORED, FIXED, DYNAMIC] = [0, 1, 2];
/** Of the two counts in a dynamic block's header, each less its least value. */
const MAX_CODE_COUNT = 29;
const MAX_LENGTH_CODE_BITS = 7;
/** So many codes of a fixed block are looked at. */
const FIXED_CODES_TRIED = 32;

let room: Bytes | undefined;

/** Decodes one stream, and keeps none of its output. */
export function passStream(
  start: StartInflate,
  input: ByteReader,
  settings: InflateSettings,
  count?: (size: number) => void,
): void {
  const getRoom = (): Bytes => (room ??= new Uint8Array(ROOM_SIZE));
  countSteps(runDecoder(start(input.format, settings), input, getRoom), count);
}

/** Up to 16 bits, from bit number `bit` of the stream at `at`. Past the end they are 0. */
function bitsAt(data: Uint8Array, at: number, bit: number, count: number): number {
  const byte = at + (bit >> 3);
  return ((data[byte] | (data[byte + 1] << 8) | (data[byte + 2] << 16)) >> (bit & 7)) & ((1 << count) - 1);
}

/** The same for a Huffman code, which is stored from its top bit down. */
function codeAt(data: Uint8Array, at: number, bit: number, count: number): number {
  const bits = bitsAt(data, at, bit, count);
  let code = 0;
  for (let i = 0; i < count; i++) code = (code << 1) | ((bits >> i) & 1);
  return code;
}

/** Whether the code for a dynamic block's code lengths is complete, as zlib demands. */
function mayBeDynamic(data: Uint8Array, at: number): boolean {
  if (bitsAt(data, at, 3, 5) > MAX_CODE_COUNT || bitsAt(data, at, 8, 5) > MAX_CODE_COUNT) return false;
  let unused = 1 << MAX_LENGTH_CODE_BITS;
  for (let i = bitsAt(data, at, 13, 4) + 3; i >= 0 && unused >= 0; i--) {
    const length = bitsAt(data, at, 17 + 3 * i, 3);
    if (length) unused -= 1 << (MAX_LENGTH_CODE_BITS - length);
  }
  return unused === 0;
}

/** Whether the first match of a fixed block can lie within the literals before it. */
function mayBeFixed(data: Uint8Array, at: number): boolean {
  for (let bit = 3, literals = 0; literals < FIXED_CODES_TRIED; literals++) {
    const code = codeAt(data, at, bit, 8);
    if (code >= 0x30 && (code < 0xc0 || code >= 0xc8)) {
      bit += code < 0xc0 ? 8 : 9;
      continue;
    }
    const symbol = code < 0x30 ? 256 + (code >> 1) : 280 + code - 0xc0;
    // An empty last block holds nothing to find.
    if (symbol === 256) return literals > 0 || !(data[at] & 1);
    const extraBits = symbol < 265 || symbol === 285 ? 0 : (symbol - 261) >> 2;
    const distanceCode = codeAt(data, at, bit + (code < 0x30 ? 7 : 8) + extraBits, 5);
    const leastDistance =
      distanceCode < 4 ? distanceCode + 1 : ((2 + (distanceCode & 1)) << ((distanceCode >> 1) - 1)) + 1;
    return leastDistance <= literals;
  }
  return true;
}

/** Whether a deflate stream can start at `at`. This refuses about 98 of 100 random places, and no stream with content. */
export function mayBeDeflate(data: Uint8Array, at: number): boolean {
  const type = bitsAt(data, at, 1, 2);
  if (type === STORED) return (bitsAt(data, at, 8, 16) ^ bitsAt(data, at, 24, 16)) === 0xffff;
  return type === FIXED ? mayBeFixed(data, at) : type === DYNAMIC && mayBeDynamic(data, at);
}
