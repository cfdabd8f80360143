// Recognising a source that may be too large to load.
import { peekBytes, type Reader } from '@x/archive/source';
import { type Candidate, rankFormats } from '../rank';
import { clearBest } from '../recognise';
import { type Table, UMBRELLA } from '../table';

/** Enough for every magic number, and of a table to know an archive that has none. */
export const HEAD_SIZE = 0x10000;
/** Up to this size a source is read whole, since formats without a magic number show only in a trial decode. */
const ALWAYS_WHOLE = 0x1000000;
/** Up to this size it is also read whole if its start could be that of such a format. */
const MAX_TRIAL_SIZE = 0x4000000;

export interface Sniffed {
  readonly found: Candidate | undefined;
  /** Every format that it may be in, best first. */
  readonly ranked: readonly Candidate[];
  /** All of the source, if it is compressed. */
  readonly bytes: Uint8Array;
}

export async function sniff(formats: Table, source: Reader, name: string): Promise<Sniffed> {
  const { size } = source;
  const look = async (length: number): Promise<Sniffed> => {
    const bytes = await peekBytes(UMBRELLA, source, length);
    const ranked = rankFormats(formats, bytes, size, name);
    return { found: clearBest(ranked, name), ranked, bytes };
  };
  const head = await look(Math.min(size, HEAD_SIZE));
  if (size <= HEAD_SIZE || head.found?.format.kind === 'archive') return head;
  const mayBeCompressed = head.ranked.some(({ format }) => format.kind === 'codec');
  const isWorthLoading = size <= ALWAYS_WHOLE || head.found || (mayBeCompressed && size <= MAX_TRIAL_SIZE);
  return isWorthLoading ? look(size) : head;
}
