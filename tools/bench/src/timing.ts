import type { Contender, Timing } from './suite';

/** Turns that each contender gets, so that a slow spell of the machine does not fall on one alone. */
const ROUNDS = 5;
/** A contender gets no further turn once its calls have taken this many times its allowance. */
const OVERRUN = 4;
/** Calls shorter than this are timed in batches, to keep the clock's own cost out of the figure. */
const MIN_BATCH_SECONDS = 2e-4;

export function now(): number {
  return performance.now() / 1000;
}

/** The best time of `call`, repeated for about `seconds` and at least once. A promise is waited for. */
export async function timeCall(call: () => unknown, seconds: number): Promise<Timing> {
  const end = now() + seconds;
  let best = Infinity;
  let batch = 1;
  let output: unknown;
  do {
    const start = now();
    for (let i = 0; i < batch; i++) {
      output = call();
      if (output instanceof Promise) output = await output;
    }
    const elapsed = now() - start;
    best = Math.min(best, elapsed / batch);
    if (elapsed < MIN_BATCH_SECONDS) batch *= 2;
  } while (now() < end);
  return { seconds: best, output };
}

/**
 * Runs the contenders in turn, each for about `seconds` in all, and returns each one's best timing.
 * One that throws ends the race or, with `onFailure`, is reported there and drops out.
 */
export async function race(
  contenders: ReadonlyMap<string, Contender>,
  seconds: number,
  onFailure?: (name: string, error: Error) => void,
): Promise<Map<string, Timing>> {
  const running = new Map(contenders);
  const best = new Map<string, Timing>();
  const turn = seconds / ROUNDS;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, contender] of running) {
      try {
        const timing = await (typeof contender === 'function' ? timeCall(contender, turn) : contender.time(turn));
        if (timing.seconds < (best.get(name)?.seconds ?? Infinity)) best.set(name, timing);
        if ((round + 1) * timing.seconds > seconds * OVERRUN) running.delete(name);
      } catch (error) {
        if (!onFailure) throw error;
        onFailure(name, error as Error);
        running.delete(name);
        best.delete(name);
      }
    }
  }
  return best;
}
