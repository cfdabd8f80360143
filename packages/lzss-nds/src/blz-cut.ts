// Chooses how much of a BLZ stream to keep. The data that the rest stands for is left plain.
import { MIN_MATCH } from './constants';

/** The part of a stream that is kept, and by how many bytes it is shorter than the data that it covers. */
interface Cut {
  size: number;
  saving: number;
  /** Where the last group's flags are, and those of them that belong to tokens that were cut off. */
  flagByte: number;
  spareFlags: number;
}

/**
 * Cuts a stream after the token with the greatest saving, or after the first that saves more than `enough`.
 * No earlier token saves more, which is what keeps output from overtaking input when the console decodes in place.
 */
export function findCut(stream: Uint8Array, enough: number): Cut {
  const cut = { size: 0, saving: 0, flagByte: 0, spareFlags: 0 };
  let saving = 0;
  for (let position = 0; position < stream.length; ) {
    const flagByte = position++;
    saving--;
    for (let bit = 0x80; bit > 0; bit >>= 1) {
      const isMatch = stream[flagByte] & bit;
      if (isMatch) saving += (stream[position] >> 4) + MIN_MATCH - 2;
      position += isMatch ? 2 : 1;
      if (position > stream.length) return cut;
      if (saving < cut.saving) continue;
      cut.size = position;
      cut.saving = saving;
      cut.flagByte = flagByte;
      cut.spareFlags = bit - 1;
      if (saving > enough) return cut;
    }
  }
  return cut;
}
