import { type Bytes, type BytesLike, CodecError, type Confidence, type LimitOptions } from '@x/bitio';
import { DECODE_OPTIONS, ENCODE_OPTIONS } from './options';

type Decode = (data: BytesLike, options?: LimitOptions) => Bytes;

/** A trial decode reads this much at most, and stops at so many times the size of what it reads. */
const TRIAL_SIZE = 0x40000;
const TRIAL_RATIO = 64;
/** Below this size, other data too often is a whole stream by chance. */
const CONVINCING_SIZE = 16;

/**
 * Brotli has no magic number, so this is a trial decode. Other data often reads as the start of a stream, with a long
 * stored or skipped block. So a head counts only if it has grown.
 */
function detect(decode: Decode, start: Uint8Array, size: number): Confidence | undefined {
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

/** The entry of `formats` for a runtime's two calls. */
export function brotliFormat<Encode, Decoder extends Decode>(encode: Encode, decode: Decoder) {
  return {
    kind: 'codec',
    id: 'brotli',
    title: 'Brotli',
    extensions: ['.br'],
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
    encode,
    decode,
    detect: (head: Uint8Array, size: number) => detect(decode, head, size),
  } as const;
}
