// How time grows with the input.

import * as codecs from '@x/codecs';
import { CodecError } from '@x/contract';
import { assertSameBytes } from '../../jobs';
import { FACTOR, MOST_GROWTH, MOST_TRIES } from './bounds';
import { codecOf, decodeOptionsOf, type Subject, titleOf } from './subjects';

/** The system tells its own time from the program's by sampling, every few milliseconds. */
const MIN_MICROSECONDS = 40_000;

/** Processor time, which other work on the machine disturbs less than it does the clock. Or a ratio of two such. */
export interface Cost {
  /** The program's own. */
  readonly user: number;
  /** With the system's, which goes to mapping fresh pages. */
  readonly total: number;
}

function timed<Result>(work: () => Result): [Cost, Result] {
  const start = process.cpuUsage();
  for (let calls = 1; ; calls++) {
    const result = work();
    const { user, system } = process.cpuUsage(start);
    if (user >= MIN_MICROSECONDS) return [{ user: user / calls, total: (user + system) / calls }, result];
  }
}

/** The time for `whole` over the mean time for one of `parts`. Running all the parts loads the caches equally. */
function growth(
  work: (data: Uint8Array) => Uint8Array,
  parts: Uint8Array[],
  whole: Uint8Array,
): [Cost, Uint8Array[], Uint8Array] {
  const costs: [parts: Cost, whole: Cost][] = [];
  const best = (side: 0 | 1, kind: keyof Cost): number => Math.min(...costs.map((pair) => pair[side][kind]));
  const ratio = (kind: keyof Cost): number => (FACTOR * best(1, kind)) / best(0, kind);
  // The first call compiles the kernel, and would make the parts look slow.
  work(parts[0]);
  for (;;) {
    const [partsCost, partResults] = timed(() => parts.map(work));
    const [wholeCost, wholeResult] = timed(() => work(whole));
    costs.push([partsCost, wholeCost]);
    if (ratio('user') > MOST_GROWTH && costs.length < MOST_TRIES) continue;
    return [{ user: ratio('user'), total: ratio('total') }, partResults, wholeResult];
  }
}

/** The growth of encoding and of decoding, or `undefined` if the encoder cannot represent the data. */
export function timeGrowth(subject: Subject, plain: Uint8Array): { encode: Cost; decode: Cost } | undefined {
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
