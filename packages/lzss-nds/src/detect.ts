// One type byte proves little, so detection is a trial decode.
import { allocate } from '@x/bitio';
import { isFill, MAX_ALIGNING_FILL, MAX_JUNK } from '@x/bitio/padding';
import { CodecError, type Confidence } from '@x/contract';
import { type BiosDecoder, headerOf } from './bios-decode';
import { LZ13 } from './constants';
import { hasNeedlessLongSize } from './layout';

/** A trial stops after this much output, since LZ11 can make gigabytes of a few kilobytes. */
const MAX_TRIAL = 0x1000000;
/** A stream of fewer bytes than this may be whole by chance. */
const MIN_EVIDENCE = 16;
/** Chance does not keep every distance of an LZ stream in range for this many bytes of input, and shrink them too. */
const LZ_EVIDENCE = 256;
/** A stream that ends in this many bytes of the fill after it has merely been decoding that fill. */
const FILL_READ_AS_DATA = 8;

/** Whether no more follows `end` than the zeros or `FF` with which tools and archives align a stream. */
function isAligned(head: Uint8Array, fileSize: number, end: number): boolean {
  return fileSize - end <= MAX_ALIGNING_FILL && head.subarray(end).every((byte) => byte === 0 || byte === 0xff);
}

/** Whether the file is filled with one value from `end` on, however far. */
function isFilled(head: Uint8Array, fileSize: number, end: number): boolean {
  if (head.length < fileSize || end < MIN_EVIDENCE) return false;
  return isFill(head.subarray(end)) && !isFill(head.subarray(end - FILL_READ_AS_DATA, end + 1));
}

function judge(decoder: BiosDecoder, head: Uint8Array, fileSize: number): Confidence | undefined {
  const { format, maxExpansion } = decoder;
  // The LZ13 decoder also reads bare LZ11 and plain data, which are not its to claim.
  if (format === 'lz13' && head[0] !== LZ13) return undefined;
  const header = headerOf(decoder, head);
  const { size, headerSize, prefix } = header;
  if (size > (fileSize - headerSize) * maxExpansion) return undefined;
  if (size === 0) return isAligned(head, fileSize, headerSize) ? 'possible' : undefined;
  const whenWhole = size >= MIN_EVIDENCE ? 'likely' : 'possible';
  // Any bytes are a valid filter body, so only its size speaks for it.
  if (format === 'nds-diff') {
    const end = headerSize + size;
    return fileSize - end <= MAX_JUNK || isAligned(head, fileSize, end) ? whenWhole : undefined;
  }

  const goal = Math.min(size, MAX_TRIAL, Math.ceil(head.length * maxExpansion));
  const { consumed, produced } = decoder.decodeBody(head, header, allocate(format, goal));
  const isWhole = produced >= size;
  if (!isWhole && produced < MAX_TRIAL && head.length >= fileSize) return undefined;
  const isLz = format.startsWith('lz');
  if (isLz && prefix && prefix !== 'layton') return 'certain';
  const shrinks = produced > consumed;
  // A table of small numbers often reads as LZ40 matches that are in range, so their number proves nothing.
  const isLongAndSound = isLz && format !== 'lz40' && shrinks && consumed >= LZ_EVIDENCE;
  if (!isWhole) {
    // The trial saw only the start. Most bytes decode as RLE or Huffman.
    if (isLongAndSound) return 'likely';
    return isLz || shrinks ? 'possible' : undefined;
  }
  // No encoder writes a small size in 32 bits, but a table of small numbers often reads so.
  const hasOddSize = hasNeedlessLongSize(head, header);
  if (isAligned(head, fileSize, consumed)) return hasOddSize && consumed < LZ_EVIDENCE ? 'possible' : whenWhole;
  // Something else follows. The stream must then be just as an encoder writes it, with no token cut short.
  if (produced === size && !hasOddSize) {
    if (fileSize - consumed <= MAX_JUNK) return whenWhole;
    if (isLongAndSound || (shrinks && isFilled(head, fileSize, consumed))) return 'likely';
  }
  return isLz && shrinks ? 'possible' : undefined;
}

export function detectBios(decoder: BiosDecoder, head: Uint8Array, fileSize: number): Confidence | undefined {
  try {
    return judge(decoder, head, fileSize);
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}
