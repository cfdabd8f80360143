// A scanning rule for a format whose trial is its ordinary decoder, with the output thrown away.
import { ByteReader } from '@x/bitio';
import { CodecError, checkLimit, type ScanRule } from '@x/contract';

/** Starting a decoder and throwing its error take about as long as reading this many bytes. */
const SETUP_WORK = 0x8000;
/** The same for a quick test that fails. */
const QUICK_WORK = 24;
/** Making this many bytes of output takes about as long as reading one. */
const OUTPUT_PER_WORK = 4;

/** Reads one stream and leaves `input` just after it, or throws a `CodecError`. It tells `count` of all its output. */
export type StreamReader = (input: ByteReader, count: (size: number) => void, maxOutputSize: number) => void;

/** `mayStart` is a quick test that spares most false starts the decoder. */
export function trialBy(
  format: string,
  read: StreamReader,
  mayStart?: (data: Uint8Array, offset: number) => boolean,
): ScanRule['open'] {
  return (data, maxOutputSize) => (offset) => {
    if (mayStart && !mayStart(data, offset)) return QUICK_WORK;
    const input = new ByteReader(format, data.subarray(offset));
    let plainSize = 0;
    const count = (size: number): void => {
      plainSize += size;
      checkLimit(format, plainSize, maxOutputSize);
    };
    try {
      read(input, count, maxOutputSize);
      if (plainSize) return { size: input.at, plainSize };
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
    }
    return SETUP_WORK + input.at + Math.ceil(plainSize / OUTPUT_PER_WORK);
  };
}

/** Runs a generator that reads a whole input, and counts the bytes that it outputs. Returns what the generator does. */
export function countSteps<Result>(
  steps: Generator<number | Uint8Array, Result, void>,
  count?: (size: number) => void,
): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    try {
      if (typeof step.value !== 'number') count?.(step.value.length);
    } catch (error) {
      // This lets the generator free what it holds.
      steps.throw(error);
    }
  }
}
