// How time grows with the input.

import * as codecs from '@x/codecs';
import { cannotHold, codecOf, decodeOptionsOf, FACTOR, type Subject, titleOf } from './subjects';

/** Shorter times are too coarse to compare. */
const MIN_MICROSECONDS = 40_000;

/** The processor time of one call, which other work on the machine disturbs less than it does the clock. */
function timed<Result>(work: () => Result): [number, Result] {
  const start = process.cpuUsage();
  for (let calls = 1; ; calls++) {
    const result = work();
    const { user, system } = process.cpuUsage(start);
    if (user + system >= MIN_MICROSECONDS) return [(user + system) / calls, result];
  }
}

/** The time for `whole` over the mean time for one of `parts`. Running all the parts loads the caches equally. */
function growth(
  work: (data: Uint8Array) => Uint8Array,
  parts: Uint8Array[],
  whole: Uint8Array,
): [number, Uint8Array[], Uint8Array] {
  // The first call compiles the kernel, and would make the parts look slow.
  work(parts[0]);
  const [partsTime, partResults] = timed(() => parts.map(work));
  const [wholeTime, wholeResult] = timed(() => work(whole));
  return [(FACTOR * wholeTime) / partsTime, partResults, wholeResult];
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
    if (cannotHold(error)) return undefined;
    throw error;
  }
  const [encode, parts, whole] = encoding;
  const [decode, , decoded] = growth((data) => codec.decode(data, options), parts, whole);
  if (Buffer.compare(decoded, plain)) throw new Error(`${titleOf(subject)} did not round-trip`);
  return { encode, decode };
}
