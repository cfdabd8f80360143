import { hasText } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { ENDED } from '@x/kernel/layout';
import { tryDecoding } from './decode';

/** The format allows other spellings, but no encoder writes them, and other data ends in them too often. */
const END_MARKER = '\x11\0\0';
/** Other data soon names a distance that does not exist, unless it happens to open with a long run. */
const CONVINCING_HEAD = 16384;
const CONVINCING_FILE = 12;
/** A trial decode reads no more than this. */
const TRIAL_SIZE = 0x400000;

/** LZO1X has no header, so this is a trial decode. */
export function detect(head: Uint8Array, size: number): Confidence | undefined {
  const isWhole = head.length === size;
  if (isWhole && !hasText(head, END_MARKER, size - END_MARKER.length)) return undefined;
  const stop = tryDecoding(head.subarray(0, TRIAL_SIZE));
  if (!stop) return undefined;
  const { status, consumed, produced } = stop;
  if (status === ENDED) return consumed < size ? undefined : size >= CONVINCING_FILE ? 'likely' : 'possible';
  if (isWhole) return size > TRIAL_SIZE ? 'likely' : undefined;
  return consumed >= CONVINCING_HEAD && produced > consumed ? 'possible' : undefined;
}
