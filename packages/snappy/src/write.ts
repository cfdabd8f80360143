// Writes sequences as Snappy elements. Part of both encoder kernels.
import { copy16, copyWide, leadingZeros, load32, pick, store8, store16, store32 } from '@x/kernel';
import { SEQUENCE_SIZE, SEQUENCES } from '@x/lz77/sequences/layout';
import { COPY_1, COPY_2, MAX_COPY, MAX_COPY_1, MAX_DISTANCE_1, MAX_SHORT_LITERAL, MIN_COPY_1 } from './constants';

export function writeRunHeader(output: i32, count: i32, _isFirst: boolean): i32 {
  if (count <= MAX_SHORT_LITERAL) {
    store8(output, (count - 1) << 2);
    return output + 1;
  }
  const countBytes = (39 - leadingZeros(count - 1)) >> 3;
  store8(output, (MAX_SHORT_LITERAL - 1 + countBytes) << 2);
  store32(output + 1, count - 1);
  return output + 1 + countBytes;
}

/** Writes a match of up to 64 bytes. The two forms alternate unpredictably, so both are made and one is picked. */
function writeCopy(output: i32, length: i32, distance: i32): i32 {
  // Negative unless the short form will do.
  const slack = (length - MIN_COPY_1) | (MAX_COPY_1 - length) | (MAX_DISTANCE_1 - distance);
  const shortTag = COPY_1 + ((length - MIN_COPY_1) << 2) + ((distance >> 8) << 5);
  store8(output, pick(slack < 0, COPY_2 + ((length - 1) << 2), shortTag));
  store16(output + 1, distance);
  return output + 2 + (slack >>> 31);
}

function writeLongSequence(output: i32, anchor: i32, count: i32, length: i32, distance: i32): i32 {
  if (count > 0) output = writeRunHeader(output, count, false);
  copyWide(output, anchor, count);
  output += count;
  while (length > MAX_COPY) {
    // The last piece is kept long enough for the short form.
    const piece = pick(length < MAX_COPY + MIN_COPY_1, MAX_COPY - MIN_COPY_1, MAX_COPY);
    store32(output, COPY_2 | ((piece - 1) << 2) | (distance << 8));
    output += 3;
    length -= piece;
  }
  return writeCopy(output, length, distance);
}

export function writeSequences(output: i32, sequencesEnd: i32): i32 {
  let anchor = load32(SEQUENCES);
  let sequence = SEQUENCES;
  while (true) {
    let count = 0;
    let length = 0;
    // The long case is left to the outer loop: a loop in this one would spill its registers.
    while (true) {
      if (sequence >= sequencesEnd) return output;
      count = load32(sequence) - anchor;
      length = load32(sequence + 4);
      if (((32 - count) | (MAX_COPY - length)) < 0) break;
      // With no literals these bytes are written over, which is cheaper than a branch.
      store8(output, (count - 1) << 2);
      copy16(output + 1, anchor);
      copy16(output + 17, anchor + 16);
      output = writeCopy(output + count + ((0 - count) >>> 31), length, load32(sequence + 8));
      anchor += count + length;
      sequence += SEQUENCE_SIZE;
    }
    output = writeLongSequence(output, anchor, count, length, load32(sequence + 8));
    anchor += count + length;
    sequence += SEQUENCE_SIZE;
  }
}
