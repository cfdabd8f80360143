// The fast path of LZ10 and BLZ, for a kernel. Flag bits are too hard to predict, so none of them decides a branch.
// A first pass over a batch of groups drops the flag bytes and lists the matches; a second loops over that list.
import {
  copy16,
  copyWide,
  INPUT_REGISTER,
  load8,
  load16,
  load32,
  multiply,
  OUTPUT_REGISTER,
  store8,
  store16,
  store32,
} from '@x/kernel';
import { GROUP_SIZE, LZ10_MAX_MATCH, MIN_MATCH } from './constants';
import { countOnes, shuffle16 } from './lanes';
import { HAS_TABLES, TABLES } from './lz-state';

/** The most for which an offset into the batch's tokens fits a byte. Larger batches were no faster. */
const BATCH_GROUPS = 16;
const BATCH_INPUT = BATCH_GROUPS * (1 + GROUP_SIZE * 2);
const BATCH_OUTPUT = BATCH_GROUPS * GROUP_SIZE * LZ10_MAX_MATCH;

/** For each flag byte, the offset of each match in its group. */
const GROUP_OFFSETS = TABLES;
/** For each distance below the longest match, the offset that each byte of a match repeats. */
const PERIODS = GROUP_OFFSETS + 256 * GROUP_SIZE;
/** The offset of each match of the batch in `TOKENS`. */
const MATCHES = PERIODS + LZ10_MAX_MATCH * LZ10_MAX_MATCH;
/** The batch without its flag bytes. */
const TOKENS = MATCHES + BATCH_GROUPS * GROUP_SIZE;

function buildTables(): void {
  for (let flags = 0; flags < 256; flags++) {
    let entry = GROUP_OFFSETS + flags * GROUP_SIZE;
    let offset = 0;
    for (let shift = GROUP_SIZE - 1; shift >= 0; shift--) {
      store8(entry, offset);
      entry += (flags >> shift) & 1;
      offset += 1 + ((flags >> shift) & 1);
    }
  }
  for (let distance = 1; distance < LZ10_MAX_MATCH; distance++) {
    for (let i = 0; i < LZ10_MAX_MATCH; i++) store8(PERIODS + distance * LZ10_MAX_MATCH + i, i % distance);
  }
  store32(HAS_TABLES, 1);
}

/** Appends the match whose two bytes are at `token`, and returns its end. Always writes 18 bytes. */
function appendMatch(output: i32, token: i32, minDistance: i32): i32 {
  const first = load8(token);
  const distance = (((first & 15) << 8) | load8(token + 1)) + minDistance;
  const length = (first >> 4) + MIN_MATCH;
  const source = output - distance;
  if (distance < length) {
    const order = PERIODS + distance * LZ10_MAX_MATCH;
    store8(output + 16, load8(source + load8(order + 16)));
    store8(output + 17, load8(source + load8(order + 17)));
    shuffle16(output, source, order);
  } else {
    copy16(output, source);
    store16(output + 16, load16(source + 16));
  }
  return output + length;
}

/** Whether the largest batch fits on both sides, so that no token of it needs a bounds check. */
export function batchFits(input: i32, inputEnd: i32, output: i32, outputEnd: i32): boolean {
  return input + BATCH_INPUT <= inputEnd && output + BATCH_OUTPUT < outputEnd;
}

/**
 * Decodes batches while one fits, from the start of a group, and stores both registers. A whole window must precede
 * `output`, so that no distance needs a check. Copies may spoil 64 bytes past the output.
 * @noinline
 */
export function decodeBatches(input: i32, inputEnd: i32, output: i32, outputEnd: i32, minDistance: i32): void {
  if (load32(HAS_TABLES) === 0) buildTables();
  while (batchFits(input, inputEnd, output, outputEnd)) {
    let size = 0;
    let matchesEnd = MATCHES;
    for (let group = 0; group < BATCH_GROUPS; group++) {
      const flags = load8(input);
      const offsets = GROUP_OFFSETS + flags * GROUP_SIZE;
      // Four offsets are moved by one addition. Only bytes past the group's last match can carry.
      const shift = multiply(size, 0x01010101);
      store32(matchesEnd, (load32(offsets) + shift) | 0);
      store32(matchesEnd + 4, (load32(offsets + 4) + shift) | 0);
      copy16(TOKENS + size, input + 1);
      const matches = countOnes(flags);
      matchesEnd += matches;
      size += GROUP_SIZE + matches;
      input += 1 + GROUP_SIZE + matches;
    }

    let done = 0;
    let match = MATCHES;
    while (true) {
      // With no loop inside it, V8 unrolls this one and keeps its state in registers.
      for (; match < matchesEnd; match++) {
        const offset = load8(match);
        const literals = offset - done;
        copy16(output, TOKENS + done);
        if (literals > 16) {
          if (literals > 64) break;
          copy16(output + 16, TOKENS + 16 + done);
          copy16(output + 32, TOKENS + 32 + done);
          copy16(output + 48, TOKENS + 48 + done);
        }
        output = appendMatch(output + literals, TOKENS + offset, minDistance);
        done = offset + 2;
      }
      // The literals that end the batch, or a long run of them.
      const literalsEnd = match < matchesEnd ? load8(match) : size;
      copyWide(output, TOKENS + done, literalsEnd - done);
      output += literalsEnd - done;
      done = literalsEnd;
      if (done === size) break;
    }
  }
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
}
