import { hasText } from '@x/bitio';
import { CodecError, type Confidence } from '@x/contract';
import { MAX_COPY } from './constants';
import { decodeElements } from './decode';
import { MAGIC } from './framing';
import { parseHeader } from './header';

/** Below this size, other data too often ends by chance just where its first byte says. */
const CONVINCING_SIZE = 32;

/** Raw Snappy has no magic number, so this is a trial decode. */
export function detectRaw(head: Uint8Array, fileSize: number): Confidence | undefined {
  let produced = 0;
  try {
    const { size } = parseHeader('snappy', head);
    // No encoder of note expands data by more than a sixth.
    if (size > (fileSize * MAX_COPY) / 3 || fileSize > 32 + size * 1.2) return undefined;
    const consumed = decodeElements(head, (piece, position) => {
      produced = position + piece.length;
    });
    if (consumed < fileSize) return undefined;
    return size >= CONVINCING_SIZE ? 'likely' : 'possible';
  } catch (error) {
    const isSoundSoFar = error instanceof CodecError && error.code === 'TRUNCATED' && head.length < fileSize;
    return isSoundSoFar && produced > head.length ? 'possible' : undefined;
  }
}

export function detectFramed(head: Uint8Array): Confidence | undefined {
  return hasText(head, MAGIC) ? 'certain' : undefined;
}
