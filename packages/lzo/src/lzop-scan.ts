// Measures one lzop file among other data.
import { allocate } from '@x/bitio';
import type { ScanRule } from '@x/contract';
import { countSteps, type StreamReader, trialBy } from '@x/streams/trial';
import { readBlock } from './lzop-decode';
import { LZOP, readLzopHeader } from './lzop-header';

/** A block is decoded whole, and a scan holds no more than this. The `lzop` command writes blocks of 256 KiB. */
const MAX_BLOCK_SIZE = 0x2000000;

const readFile: StreamReader = (input, count, maxOutputSize) => {
  const { flags } = countSteps(readLzopHeader(input));
  let room = new Uint8Array(0);
  for (;;) {
    const block = countSteps(readBlock(input, flags, { maxOutputSize, maxBlockSize: MAX_BLOCK_SIZE }));
    if (!block) return;
    count(block.size);
    if (block.size > room.length) room = allocate(LZOP, block.size);
    block.decode(room.subarray(0, block.size));
  }
};

export const LZOP_SCAN: ScanRule = { open: /* @__PURE__ */ trialBy(LZOP, readFile) };
