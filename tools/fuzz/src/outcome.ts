// What a call may come to, and when two outcomes agree.
import { inspect, isDeepStrictEqual } from 'node:util';
import { CodecError } from '@x/contract';
import type { Sides } from './library';

export type Outcome<Result> = Result | CodecError;

/** Formats whose two sides are different libraries. Their errors, and what they encode, may differ. */
export const TWO_LIBRARIES: ReadonlySet<string> = new Set(['gzip', 'zlib', 'deflate', 'brotli', 'zstd']);

/** For `catch`: a `CodecError` is an outcome, and any other exception a finding. */
export function asOutcome(error: unknown): CodecError {
  if (error instanceof CodecError) return error;
  throw error;
}

export function attempt<Result>(call: () => Result): Outcome<Result> {
  try {
    return call();
  } catch (error) {
    return asOutcome(error);
  }
}

export function describe(outcome: unknown): string {
  if (outcome instanceof CodecError) return `${outcome.code} (${outcome.message})`;
  return outcome instanceof Uint8Array ? `${outcome.length} bytes` : inspect(outcome, { breakLength: Infinity });
}

export function same(a: unknown, b: unknown): boolean {
  if (a instanceof CodecError && b instanceof CodecError) {
    return TWO_LIBRARIES.has(a.format) || (a.code === b.code && a.message === b.message);
  }
  return a instanceof Uint8Array && b instanceof Uint8Array ? Buffer.compare(a, b) === 0 : isDeepStrictEqual(a, b);
}

/** The browsers' Brotli decoder lets two faults pass: set padding bits, and some meta-blocks of the wrong length. */
function isBrotliLeniency(node: unknown): boolean {
  return node instanceof CodecError && node.format === 'brotli' && /invalid (padding|block length)/.test(node.message);
}

/** Returns the outcome that both sides had. */
export function agree<Result>(what: string, node: Result, portable: Result): Result {
  if (same(node, portable) || isBrotliLeniency(node)) return node;
  throw new Error(`${what} differs between the back ends: ${describe(node)}, but ${describe(portable)}`);
}

export function onBoth<Side, Result>(what: string, sides: Sides<Side>, call: (side: Side) => Result): Outcome<Result> {
  return agree(
    what,
    attempt(() => call(sides.node)),
    attempt(() => call(sides.portable)),
  );
}
