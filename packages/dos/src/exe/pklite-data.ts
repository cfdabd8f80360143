// The packed image of a PKLITE file.

import { textBytes } from '@x/bitio';
import type { WordBitReader } from '@x/bitio/bits';
import { type Bytes, CodecError } from '@x/contract';
import { ImageWriter } from './image';
import { FORMAT, type Stub } from './pklite-stub';

// A code set lists the code of each value in turn, in reading order. `CODE+n` stands for n codes that count up from
// CODE, and `-` for a value with no code.

// The first values of a length set are not lengths. From 3 up, a value is its own length.
const ESCAPE = 0;
/** One zero byte, with no distance. */
const ZERO = 1;
/** Two bytes, from less than 256 back. */
const NEAR_PAIR = 2;
// The 1.20 sets end in one more value, where the escaped lengths begin: two bytes, from 256 to 511 back.

const SMALL_LENGTHS = '011 - 010 00 100+2 1100+4';
const LARGE_LENGTHS = '011100 - 10 11 000 0010+3 01010+3 011010+2 0111010+3 01111010+3 011111010+6';
const SMALL_120_LENGTHS = '0110 0010 10 11 000 0100+2 01110 011110+2 0011';
const LARGE_120_LENGTHS = '010011 00101 10 11 000 0101+2 00110+2 001000+2 0100000+4 01001000+3 010010110+2 0111';
const HIGH_BYTES = '1 0000+2 00100+4 010000+7 0101110+18';
const HIGH_BYTES_120 = '1 000 00100+4 010000+6 0101100+20';

// What the byte after an escape can be, besides a length.
const STORED_AREA = 0xfd;
const SEGMENT_MARK = 0xfe;
const END = 0xff;
/** What stood before a stored area in the original. Only its size is certain. */
const AREA_MARK = 'PKLITE\x26\xa3';

const LONGEST_CODE = 9;

/** For each code, with a 1 put in front of it, its value; -1 for the rest. Every set is complete. */
function treeOf(codeSet: string): Int8Array {
  const tree = new Int8Array(2 << LONGEST_CODE).fill(-1);
  let value = 0;
  for (const item of codeSet.split(' ')) {
    const [code, count = 1] = item.split('+');
    for (let i = 0; i < Number(count); i++, value++) if (code !== '-') tree[Number.parseInt(`1${code}`, 2) + i] = value;
  }
  return tree;
}

function readCode(reader: WordBitReader, tree: Int8Array): number {
  let node = 1;
  while (tree[node] < 0) node = 2 * node + reader.bit();
  return tree[node];
}

function copyStoredArea(reader: WordBitReader, image: ImageWriter): void {
  const count = reader.u8();
  for (const byte of [...textBytes(AREA_MARK), count]) image.literal(byte);
  for (let i = 0; i < count; i++) image.literal(reader.u8());
}

/** Unpacks up to the end mark, and leaves `reader` after it. The result is a view. */
export function unpackImage(reader: WordBitReader, stub: Stub, maxOutputSize: number): Bytes {
  const { literals, isLarge, has120Codes, distanceKey } = stub;
  const [small, large] = has120Codes ? [SMALL_120_LENGTHS, LARGE_120_LENGTHS] : [SMALL_LENGTHS, LARGE_LENGTHS];
  const lengths = treeOf(isLarge ? large : small);
  const highBytes = treeOf(has120Codes ? HIGH_BYTES_120 : HIGH_BYTES);
  const escapeBase = !isLarge ? 10 : has120Codes ? 20 : 25;
  const countMask = literals === 'counted' ? 0xff : 0;
  const inversion = literals === 'inverted' ? 0xff : 0;
  const image = new ImageWriter(reader, maxOutputSize);
  for (;;) {
    if (!reader.bit()) {
      image.literal(reader.u8() ^ (reader.unread & countMask) ^ inversion);
      continue;
    }
    const value = readCode(reader, lengths);
    if (value === ZERO) {
      image.literal(0);
    } else if (value === NEAR_PAIR || value === escapeBase) {
      image.match((value === NEAR_PAIR ? 0 : 256) + (reader.u8() ^ distanceKey), 2);
    } else {
      const escaped = value === ESCAPE ? reader.u8() : -1;
      if (escaped === END) return image.bytes();
      if (escaped < STORED_AREA) {
        const high = readCode(reader, highBytes);
        image.match(256 * high + (reader.u8() ^ distanceKey), escaped < 0 ? value : escapeBase + escaped);
      } else if (!isLarge) {
        const what = escaped === SEGMENT_MARK ? 'a segment mark' : 'a stored area';
        throw new CodecError('UNSUPPORTED', FORMAT, `cannot unpack ${what} in the small mode`, reader.at - 1);
      } else if (escaped === STORED_AREA) {
        copyStoredArea(reader, image);
      }
    }
  }
}
