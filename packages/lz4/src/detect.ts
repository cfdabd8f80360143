import type { Confidence } from '@x/bitio';
import { blockBound, FRAME_MAGIC, LEGACY_MAGIC, MAX_EXPANSION, SKIPPABLE_MAGIC } from './constants';
import { isNameOf, measureBlock, sniff } from './sniff';
import { readUint } from './words';

const WITH_MAGIC = ['lz4-legacy', 'mozlz4'];
/** Sound sequences over this many bytes do not come about by chance. */
const CONVINCING = 64;

/** The `detect` of one container. Those without a magic number are told by a walk through their first block. */
export function detector(id: string): (head: Uint8Array, size: number) => Confidence | undefined {
  return (head, size) => {
    let isConvincing = false;
    const found = sniff(head, size, (start, end, plainSize) => {
      const length = end - start;
      const measured = measureBlock(head, start, end);
      if (Number.isNaN(measured)) {
        // The block goes on past the head. It must have had a match, or nothing of it was tested.
        const fits =
          plainSize === undefined || (length <= blockBound(plainSize) && plainSize <= length * MAX_EXPANSION);
        isConvincing = fits && head.length - start >= 16 * CONVINCING && startsWithMatches(head, start);
        return isConvincing && end > head.length;
      }
      // Two sizes that agree are evidence. Without them, only matches are.
      isConvincing = plainSize === undefined ? length >= CONVINCING && measured > length : length >= 8;
      return plainSize === undefined ? measured > (start ? 0 : length) : measured === plainSize && measured > 0;
    });
    if (found === undefined || !isNameOf(id, found)) return undefined;
    if (id === 'lz4') return judgeFrames(head);
    return WITH_MAGIC.includes(id) ? 'certain' : isConvincing ? 'likely' : 'possible';
  };
}

/** Zstandard has the same skippable frames, so only what follows them can tell. */
function judgeFrames(head: Uint8Array): Confidence | undefined {
  let at = 0;
  while (readUint(head, at) >> 4 === SKIPPABLE_MAGIC >> 4) at += 8 + readUint(head, at + 4);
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
