// Facts about the tokens of a stream that is known to be sound.
import { LZ11_HUGE_MATCH, LZ11_LONG_MATCH, LZ40_HUGE_MATCH, LZ40_LONG_MATCH, MIN_MATCH } from './constants';
import type { AnyHeader } from './header';

export type Dialect = 'lz10' | 'lz11' | 'lz40';

export interface Survey {
  /** Whether a match has distance 1, so that the stream cannot be decoded into video memory. */
  hasDistanceOne: boolean;
  /** The most by which the bytes produced are ever ahead of the bytes of `file` that were read, and at least 0. */
  greatestLead: number;
}

export function surveyTokens(
  dialect: Dialect,
  file: Uint8Array,
  { size, headerSize }: Pick<AnyHeader, 'size' | 'headerSize'>,
): Survey {
  let hasDistanceOne = false;
  let greatestLead = 0;
  let read = headerSize;
  for (let produced = 0; produced < size && read < file.length; ) {
    const flags = dialect === 'lz40' ? -file[read++] : file[read++];
    for (let bit = 0x80; bit > 0 && produced < size; bit >>= 1) {
      const first = file[read++];
      if (!(flags & bit)) produced++;
      else if (dialect === 'lz40') {
        hasDistanceOne ||= file[read] === 0 && first >> 4 === 1;
        read++;
        const code = first & 15;
        if (code === 0) produced += LZ40_LONG_MATCH + file[read++];
        else if (code === 1) produced += LZ40_HUGE_MATCH + file[read++] + (file[read++] << 8);
        else produced += code;
      } else {
        const code = first >> 4;
        const extraBytes = dialect === 'lz11' && code < 2 ? code + 1 : 0;
        let match = first;
        for (let i = 0; i <= extraBytes; i++) match = (match << 8) | file[read++];
        hasDistanceOne ||= (match & 0xfff) === 0;
        const shortBias = dialect === 'lz11' ? 1 : MIN_MATCH;
        const bias = extraBytes === 0 ? shortBias : extraBytes === 1 ? LZ11_LONG_MATCH : LZ11_HUGE_MATCH;
        produced += ((match >> 12) & 0xffff) + bias;
      }
      greatestLead = Math.max(greatestLead, produced - read);
    }
  }
  return { hasDistanceOne, greatestLead };
}
