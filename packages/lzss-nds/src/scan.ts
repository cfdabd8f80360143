// The scanning rules of LZ10, LZ11, RLE and Huffman. One kernel tries all four, on a window of the data.
import { viewOf } from '@x/bitio';
import type { ScanRule, Trial } from '@x/contract';
import { acquire } from '@x/kernel/host';
import kernel from './scan.kernel.ts?compiled';
import { CUT, INPUT, OVERRUN, WORK } from './scan-layout';

const FIRST_WINDOW = 0x40000;
const WINDOW_GROWTH = 8;
/** The longest stream is 16 MiB of LZ literals, with a flag byte for every eight. */
const MAX_WINDOW = 19 << 20;
/** The kernel reads a little past the end of its input. */
const MARGIN = 0x100;

function open(data: Uint8Array): Trial {
  const view = viewOf(data);
  const { run, bytes, words } = acquire<typeof import('./scan.kernel')>('lz10', kernel, INPUT + MAX_WINDOW + MARGIN);
  // The part of the data that is in the kernel's memory.
  let start = 0;
  let end = 0;
  return (offset) => {
    let work = 0;
    for (;;) {
      const isInWindow = offset >= start && offset < end;
      const size = isInWindow ? run.measure(INPUT + offset - start, INPUT + end - start) : CUT;
      if (size > 0) {
        const overrun = words[OVERRUN >> 2];
        const plainSize = view.getUint32(offset, true) >>> 8;
        return overrun ? { size, plainSize, overrun } : { size, plainSize };
      }
      if (isInWindow) work += words[WORK >> 2];
      if (size !== CUT || (isInWindow && (end === data.length || end - offset === MAX_WINDOW))) return work;
      const length = Math.max(FIRST_WINDOW, isInWindow ? WINDOW_GROWTH * (end - offset) : 0);
      start = offset;
      end = Math.min(data.length, offset + Math.min(length, MAX_WINDOW));
      bytes.set(data.subarray(start, end), INPUT);
    }
  };
}

/**
 * The BIOS wants a stream to start on a word, and knows only the 24-bit size. It writes video memory 2 bytes at a time,
 * and the output of Huffman 4 at a time.
 */
function ruleOf(starts: readonly string[], minSize: number, unit: number): ScanRule {
  return { starts, step: 4, minSize, maxSize: 0xffffff, unit, open };
}

export const LZ10_SCAN = /* @__PURE__ */ ruleOf(['\x10'], 32, 2);
export const LZ11_SCAN = /* @__PURE__ */ ruleOf(['\x11'], 64, 2);
export const RLE_SCAN = /* @__PURE__ */ ruleOf(['\x30'], 32, 2);
export const HUFFMAN_SCAN = /* @__PURE__ */ ruleOf(['\x24', '\x28'], 32, 4);
