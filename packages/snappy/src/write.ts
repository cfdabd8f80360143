// Writes sequences as Snappy elements. Part of both encoder kernels.
import { copy16, copyWide, leadingZeros, load32, pick, store8, store32 } from '@x/kernel';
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

function copy2(length: i32, distance: i32): i32 {
  return COPY_2 | ((length - 1) << 2) | (distance << 8);
}

export function writeSequences(output: i32, sequencesEnd: i32): i32 {
  let anchor = load32(SEQUENCES);
  for (let sequence = SEQUENCES; sequence < sequencesEnd; sequence += SEQUENCE_SIZE) {
    const count = load32(sequence) - anchor;
    let length = load32(sequence + 4);
    const distance = load32(sequence + 8);
    if (count <= 32) {
      // With no literals these bytes are written over, which is cheaper than a branch.
      store8(output, (count - 1) << 2);
      copy16(output + 1, anchor);
      copy16(output + 17, anchor + 16);
      output += pick(count > 0, count + 1, 0);
    } else {
      output = writeRunHeader(output, count, false);
      copyWide(output, anchor, count);
      output += count;
    }
    anchor += count + length;
    while (length > MAX_COPY) {
      // The last piece is kept long enough for the short form.
      const piece = pick(length < MAX_COPY + MIN_COPY_1, MAX_COPY - MIN_COPY_1, MAX_COPY);
      store32(output, copy2(piece, distance));
      output += 3;
      length -= piece;
    }
    const isShort = ((length - MIN_COPY_1) | (MAX_COPY_1 - length) | (MAX_DISTANCE_1 - distance)) >= 0;
    const short = COPY_1 | ((length - MIN_COPY_1) << 2) | ((distance >> 8) << 5) | (distance << 8);
    store32(output, pick(isShort, short, copy2(length, distance)));
    output += pick(isShort, 2, 3);
  }
  return output;
}
