import { CodecError, type Confidence } from '@x/contract';
import { isHadoop } from '@x/framing/hadoop-detect';
import { MAX_COPY } from './constants';
import { decodeElements } from './elements';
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

/** The lengths must add up, and the first chunk must decode as far as the head goes. */
export function detectHadoop(head: Uint8Array, fileSize: number): Confidence | undefined {
  let isFirst = true;
  const measure = (start: number, end: number): number => {
    const chunk = head.subarray(start, end);
    try {
      if (isFirst && decodeElements(chunk, () => {}) < end - start) return -1;
      isFirst = false;
      return parseHeader('snappy', chunk).size;
    } catch (error) {
      return end > head.length && (error as CodecError).code === 'TRUNCATED' ? NaN : -1;
    }
  };
  return isHadoop(head, fileSize, measure) ? 'likely' : undefined;
}

/** For the hint of the raw decoder, which has no need to try raw Snappy again. */
export function sniffHadoop(input: Uint8Array): string | undefined {
  return detectHadoop(input, input.length) && 'snappy-hadoop';
}

/** For the hints of the containers' decoders: which form of Snappy without a magic number `input` is. */
export function sniff(input: Uint8Array): string | undefined {
  // A lone zero is empty raw Snappy, but also the start of any Hadoop file.
  if (input.length < 2) return undefined;
  return sniffHadoop(input) ?? (detectRaw(input, input.length) && 'snappy');
}
