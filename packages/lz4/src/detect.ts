import { hasText } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { blockBound, FRAME_MAGIC, LEGACY_MAGIC, MAX_EXPANSION, MOZLZ4_MAGIC } from './constants';
import { isSkippable } from './frame-header';
import { LONG, MIN_MATCH } from './kernels/block-format';
import { sniff } from './sniff';
import { readUint } from './words';

/** Sound sequences over this many bytes do not come about by chance. */
const CONVINCING = 64;

/** The plain size of a block, by its lengths alone. Negative if it is bad, and `NaN` if it goes on past `bytes`. */
function measureBlock(bytes: Uint8Array, at: number, end: number): number {
  const lengthOf = (nibble: number): number => {
    for (let byte = nibble === LONG ? 255 : 0; byte === 255; nibble += byte) byte = bytes[at++];
    return nibble;
  };
  for (let size = 0; at < end; ) {
    const token = bytes[at++];
    const literals = lengthOf(token >> 4);
    size += literals;
    at += literals;
    if (at === end) return size;
    const distance = readUint(bytes, at, 2);
    if (!(distance > 0 && distance <= size)) return at < end && at + 2 > bytes.length ? NaN : -1;
    at += 2;
    size += lengthOf(token & LONG) + MIN_MATCH;
  }
  return -1;
}

/** How sure it is that a block lies from `start` to `end` of a file that begins with `head`. */
function judgeBlock(head: Uint8Array, start: number, end: number, plainSize?: number): Confidence | undefined {
  const length = end - start;
  const measured = measureBlock(head, start, end);
  if (Number.isNaN(measured)) {
    // The block goes on past the head. It must have had a match, or nothing of it was tested.
    const fits = plainSize === undefined || (length <= blockBound(plainSize) && plainSize <= length * MAX_EXPANSION);
    const isTested = head.length - start >= 16 * CONVINCING && startsWithMatches(head, start);
    return fits && isTested && end > head.length ? 'likely' : undefined;
  }
  // Two sizes that agree are evidence. Without them, only matches are.
  if (plainSize !== undefined)
    return measured && measured === plainSize ? (length < 8 ? 'possible' : 'likely') : undefined;
  if (measured <= (start ? 0 : length)) return undefined;
  return length >= CONVINCING && measured > length ? 'likely' : 'possible';
}

/** An lz4net stream is told by its first compressed chunk. */
function judgeChunks(head: Uint8Array, size: number): Confidence | undefined {
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = head[at++];
      value += (byte % 128) * scale;
      if (!(byte > 127)) return value;
    }
  };
  while (head[at] < 4) {
    const isCompressed = head[at++] & 1;
    const plainSize = varint();
    if (isCompressed) {
      const length = varint();
      return length <= plainSize && at + length <= size ? judgeBlock(head, at, at + length, plainSize) : undefined;
    }
    if (!plainSize) break;
    at += plainSize;
  }
  return undefined;
}

/** What follows `decompress` in the name of the function for the container with this id. */
function nameOf(format: string): string {
  return format.replace(/^lz4\b/, '').replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** The `detect` of one container. Those without a magic number are told by a walk through their first block. */
export function detector(id: string): (head: Uint8Array, size: number) => Confidence | undefined {
  if (id === 'lz4net-stream') return judgeChunks;
  return (head, size) => {
    let confidence: Confidence | undefined;
    const found = sniff(head, size, (start, end, plainSize) => {
      confidence = judgeBlock(head, start, end, plainSize);
      return confidence;
    });
    if (found !== nameOf(id)) return undefined;
    if (id === 'lz4') return judgeFrames(head);
    if (id === 'mozlz4') return hasText(head, MOZLZ4_MAGIC) ? 'certain' : undefined;
    return id === 'lz4-legacy' ? 'certain' : (confidence ?? 'possible');
  };
}

/** Zstandard has the same skippable frames, so only what follows them can tell. */
function judgeFrames(head: Uint8Array): Confidence | undefined {
  let at = 0;
  while (isSkippable(readUint(head, at))) at += 8 + readUint(head, at + 4);
  const magic = readUint(head, at);
  if (Number.isNaN(magic)) return 'possible';
  return magic === FRAME_MAGIC || magic === LEGACY_MAGIC ? 'certain' : undefined;
}

/** Whether the first run of literals ends well inside the head. */
function startsWithMatches(head: Uint8Array, start: number): boolean {
  let end = start + 1;
  while (head[end] === 255) end++;
  return (end - start) * 255 < (head.length - start) / 2;
}
