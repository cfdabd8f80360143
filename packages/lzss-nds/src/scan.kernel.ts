// Tells whether an encoder would have written the bytes at an address. That they decode proves little: in ordinary data
// that is true of 20 to 50 places in each megabyte, for each format.
import { load8, load32, store32 } from '@x/kernel';
import { HEADER_SIZE, LZ10, LZ11, RLE } from './constants';
import { tryHuffman } from './scan-huffman';
import { CUT, OVERRUN, REFUSED, WORK } from './scan-layout';
import { tryLz } from './scan-lz';
import { tryRle } from './scan-rle';

/** The size of the stream at `start`, or `REFUSED` or `CUT`. The byte there must be the type of a scanned format. */
export function measure(start: i32, end: i32): i32 {
  store32(WORK, 0);
  store32(OVERRUN, 0);
  if (start + HEADER_SIZE >= end) return CUT;
  const type = load8(start);
  const size = load32(start) >>> 8;
  if (size === 0) return REFUSED;
  if (type === LZ10 || type === LZ11) return tryLz(start, end, size, type === LZ11);
  return type === RLE ? tryRle(start, end, size) : tryHuffman(start, end, size, type & 15);
}
