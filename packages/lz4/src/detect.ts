import type { Confidence } from '@x/contract';
import { formatByMagic } from '@x/framing/magics';
import { blockBound, MAX_EXPANSION } from './constants';
import { measureBlock } from './measure';
import { firstFrameAt, sniff } from './sniff';

/** Sound sequences over this many bytes do not come about by chance. */
const CONVINCING = 64;

/** Whether the first run of literals ends well inside the head. */
function startsWithMatches(head: Uint8Array, start: number): boolean {
  let end = start + 1;
  while (head[end] === 255) end++;
  return (end - start) * 255 < (head.length - start) / 2;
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

/** The `detect` of one container. Those without a magic number are told by a walk through their first block. */
export function detector(id: string): (head: Uint8Array, size: number) => Confidence | undefined {
  return (head, size) => {
    const byMagic = formatByMagic(head);
    if (byMagic) return byMagic === id ? 'certain' : undefined;
    // When the head shows only skippable frames, the file may as well be Zstandard.
    const firstFrame = firstFrameAt(head);
    if (firstFrame !== 0 && !(firstFrame + 4 <= head.length)) return id === 'lz4' ? 'possible' : undefined;
    let confidence: Confidence | undefined;
    const found = sniff(head, size, (start, end, plainSize) => {
      confidence = judgeBlock(head, start, end, plainSize);
      return confidence !== undefined;
    });
    if (found !== id) return undefined;
    if (id === 'lz4') return 'certain';
    return id === 'lz4-hadoop' ? 'likely' : (confidence ?? 'possible');
  };
}
