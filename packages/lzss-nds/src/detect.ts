// One type byte proves little, and BLZ has none, so detection is a trial decode.
import { allocate } from '@x/bitio';
import { CodecError, type Confidence } from '@x/contract';
import { parseFooter } from '@x/nitro/blz-footer';
import type { BiosDecoder } from './bios-decode';
import { decompressBlz } from './blz-decode';
import { parseHeader } from './header';

/** A trial stops after this much output, since LZ11 can make gigabytes of a few kilobytes. */
const MAX_TRIAL = 0x1000000;
/** Tools and archives pad a stream to at most 32 bytes. */
const MAX_PADDING = 31;
/** A stream of less output than this may be whole by chance. */
const MIN_EVIDENCE = 16;
/** Chance does not keep every distance of an LZ stream in range for this many bytes of input, and shrink them too. */
const LZ_EVIDENCE = 256;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

function judge(decoder: BiosDecoder, head: Uint8Array, fileSize: number): Confidence | undefined {
  const { format, maxExpansion } = decoder;
  const header = parseHeader(head, format);
  const { size, headerSize, prefix } = header;
  if (size > (fileSize - headerSize) * maxExpansion) return undefined;
  const isPadded = (end: number): boolean =>
    fileSize - end <= MAX_PADDING && head.subarray(end).every((byte) => byte === 0 || byte === 0xff);
  if (size === 0) return isPadded(headerSize) ? 'possible' : undefined;
  // Any bytes are a valid filter body, so only its size speaks for it.
  if (format === 'nds-diff') {
    if (!isPadded(headerSize + size)) return undefined;
    return size >= MIN_EVIDENCE ? 'likely' : 'possible';
  }

  const goal = Math.min(size, MAX_TRIAL, Math.ceil(head.length * maxExpansion));
  const { consumed, produced } = decoder.decodeBody(head, header, allocate(format, goal));
  const isWhole = produced >= size;
  if (!isWhole && produced < MAX_TRIAL && head.length >= fileSize) return undefined;
  const isLz = format === 'lz10' || format === 'lz11';
  if (isLz && prefix) return 'certain';
  const shrinks = produced > consumed;
  if (isWhole && isPadded(consumed)) return size >= MIN_EVIDENCE ? 'likely' : 'possible';
  // The file goes on after the stream, or the trial saw only its start. Most bytes decode as RLE or Huffman.
  if (!isLz) return shrinks && !isWhole ? 'possible' : undefined;
  if (shrinks && consumed >= LZ_EVIDENCE && !isWhole) return 'likely';
  return shrinks || !isWhole ? 'possible' : undefined;
}

export function detectBios(decoder: BiosDecoder, head: Uint8Array, fileSize: number): Confidence | undefined {
  return attempt(() => judge(decoder, head, fileSize));
}

/** Needs the whole file. The stored form is never reported: it is any file that ends in four zeros. */
export function detectBlz(head: Uint8Array, fileSize: number): Confidence | undefined {
  return attempt(() => {
    if (head.length < fileSize) return undefined;
    const { streamSize } = parseFooter(head);
    if (streamSize === 0) return undefined;
    decompressBlz(head);
    return streamSize >= MIN_EVIDENCE ? 'likely' : 'possible';
  });
}
