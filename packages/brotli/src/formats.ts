import { type CodecCall, CodecError, type CodecFormat, type Confidence, LIMIT_OPTIONS } from '@x/contract';
import { ENCODE_OPTIONS } from './options';
import type * as Calls from './portable';

/** A trial decode reads this much at most, and stops at so many times the size of what it reads. */
const TRIAL_SIZE = 0x40000;
const TRIAL_RATIO = 64;
/** Below this size, other data too often is a whole stream by chance. */
const CONVINCING_SIZE = 16;

/**
 * Brotli has no magic number, so this is a trial decode. Other data often reads as the start of a stream, with a long
 * stored or skipped block. So a head counts only if it has grown.
 */
function detect(decode: CodecCall, start: Uint8Array, size: number): Confidence | undefined {
  const head = start.subarray(0, TRIAL_SIZE);
  const isWhole = head.length === size;
  try {
    const { length } = decode(head, { maxOutputSize: isWhole ? size * TRIAL_RATIO : head.length });
    if (!isWhole) return undefined;
    return size >= CONVINCING_SIZE && length ? 'likely' : 'possible';
  } catch (error) {
    return error instanceof CodecError && error.code === 'LIMIT' ? 'possible' : undefined;
  }
}

/** The `formats` table for a runtime's calls. */
export function formatsOf(calls: typeof Calls) {
  return [
    {
      kind: 'codec',
      id: 'brotli',
      title: 'Brotli',
      extensions: ['.br'],
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
      encode: calls.compress,
      decode: calls.decompress,
      createEncodeStream: calls.createCompressStream,
      createDecodeStream: calls.createDecompressStream,
      detect: (head: Uint8Array, size: number) => detect(calls.decompress, head, size),
    },
  ] as const satisfies readonly CodecFormat[];
}
