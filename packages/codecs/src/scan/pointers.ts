// The words of a ROM that hold a stream's address.
import { viewOf } from '@x/bitio';
import { n64UnitOf } from './n64';

export const WORD_SIZE = 4;
/** Where a GBA maps its cartridge. */
export const GBA_BASE = 0x08000000;

/**
 * Adds to each target the offsets of the aligned little-endian words that hold `base` plus its offset. The targets are
 * in order of offset. An N64 game has no such pointers.
 */
export function findPointers(
  rom: Uint8Array,
  base: number,
  targets: readonly { offset: number; pointers: number[] }[],
): void {
  if (!targets.length || n64UnitOf(rom)) return;
  const view = viewOf(rom);
  const last = targets.length - 1;
  const lastOffset = targets[last].offset;
  for (let at = 0; at + WORD_SIZE <= rom.length; at += WORD_SIZE) {
    const offset = view.getUint32(at, true) - base;
    if (offset < 0 || offset > lastOffset) continue;
    let low = 0;
    for (let high = last; low < high; ) {
      const middle = (low + high) >> 1;
      if (targets[middle].offset < offset) low = middle + 1;
      else high = middle;
    }
    if (targets[low].offset === offset) targets[low].pointers.push(at);
  }
}
