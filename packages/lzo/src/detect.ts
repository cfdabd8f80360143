import type { Confidence } from '@x/bitio';
import { ENDED } from '@x/kernel/layout';
import { tryDecoding } from './decode';

/** Other data soon names a distance that does not exist, unless it happens to open with a long run. */
const CONVINCING_SIZE = 16384;

/** LZO1X has no header, so this is a trial decode. It takes time in proportion to `head`. */
export function detect(head: Uint8Array, size: number): Confidence | undefined {
  const stop = tryDecoding(head);
  if (!stop) return undefined;
  const { status, consumed, produced } = stop;
  if (status === ENDED) return consumed < size ? undefined : produced ? 'likely' : 'possible';
  return head.length < size && consumed >= CONVINCING_SIZE && produced > consumed ? 'possible' : undefined;
}
