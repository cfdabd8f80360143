import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { CodecError, type ErrorCode } from '@x/contract';
import { expect } from 'vitest';

/** Like `toEqual`, but fast on megabytes, and it names the first difference. */
export function expectBytes(actual: Uint8Array, expected: Uint8Array): void {
  if (Buffer.compare(actual, expected) === 0) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  expect.fail(`byte ${at} is ${actual[at]}, expected ${expected[at]} (lengths ${actual.length}, ${expected.length})`);
}

/** The result of `work`, or the `CodecError` that it threw. Any other exception fails the test. */
export function outcomeOf<Result>(work: () => Result): Result | CodecError {
  try {
    return work();
  } catch (error) {
    if (error instanceof CodecError) return error;
    throw error;
  }
}

export function expectError(work: () => unknown, code: ErrorCode): CodecError {
  const outcome = outcomeOf(work);
  if (!(outcome instanceof CodecError)) return expect.fail(`expected ${code}, but nothing was thrown`);
  expect(outcome.code, outcome.message).toBe(code);
  return outcome;
}

export function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** A file from `test/fixtures` of the package under test. */
export function fixture(name: string): Uint8Array {
  return new Uint8Array(readFileSync(`test/fixtures/${name}`));
}

/** One of the synthetic plain files that fixtures decode to. */
export function plainFixture(name: 'tiny.bin' | 'units.xml' | 'tiles.bin' | 'mesh.bin' | 'noise.bin'): Uint8Array {
  return new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
}
