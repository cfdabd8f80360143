// How time grows with the input.
import { CodecError } from '@x/bitio';
import * as codecs from '@x/codecs';
import { assertSameBytes } from '../../jobs';
import { codecOf, decodeOptionsOf, type Subject, titleOf } from './subjects';

export const FACTOR = 10;
export const MOST_GROWTH = 12;
/** A pair over the bound is timed again, both halves alike, since one disturbance is enough to put it there. */
const MOST_TRIES = 4;

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function timed<Result>(work: () => Result): [number, Result] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [user + system, result];
}

/** The time for `whole` over the mean time for one of `parts`. Running all the parts loads the caches equally. */
function growth(
  work: (data: Uint8Array) => Uint8Array,
  parts: Uint8Array[],
  whole: Uint8Array,
): [number, Uint8Array[], Uint8Array] {
  let [bestParts, bestWhole] = [Infinity, Infinity];
  // The first call compiles the kernel, and would make the parts look slow.
  work(parts[0]);
  for (let tries = 1; ; tries++) {
    const [partsTime, partResults] = timed(() => parts.map(work));
    const [wholeTime, wholeResult] = timed(() => work(whole));
    [bestParts, bestWhole] = [Math.min(bestParts, partsTime), Math.min(bestWhole, wholeTime)];
    const ratio = (FACTOR * bestWhole) / bestParts;
    if (ratio <= MOST_GROWTH || tries === MOST_TRIES) return [ratio, partResults, wholeResult];
  }
}

/** The growth of encoding and of decoding, or `undefined` if the encoder cannot represent the data. */
export function timeGrowth(subject: Subject, plain: Uint8Array): { encode: number; decode: number } | undefined {
  const codec = codecOf(codecs, subject.id);
  const options = decodeOptionsOf(codec, subject);
  const size = plain.length / FACTOR;
  const tenths = Array.from({ length: FACTOR }, (_, i) => plain.subarray(i * size, (i + 1) * size));
  let encoding: ReturnType<typeof growth>;
  try {
    encoding = growth((data) => codec.encode?.(data, subject.options) as Uint8Array, tenths, plain);
  } catch (error) {
    if (error instanceof CodecError && error.code === 'INVALID_ARGUMENT') return undefined;
    throw error;
  }
  const [encode, parts, whole] = encoding;
  const [decode, , decoded] = growth((data) => codec.decode(data, options), parts, whole);
  assertSameBytes(decoded, plain, `the round trip of ${titleOf(subject)}`);
  return { encode, decode };
}
