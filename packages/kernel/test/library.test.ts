import { expect, it } from 'vitest';
import { withLibrary } from '../src/library';

const EMPTY_MODULE = btoa('\0asm\x01\0\0\0');
const raise = (error) => {
  throw error;
};

function failureOf({ wasm = () => EMPTY_MODULE, start = (instantiate) => instantiate({}), work = () => {} }) {
  try {
    withLibrary({ format: 'test', task: 'decoding', start }, { wasm }, work);
  } catch (error) {
    return error;
  }
}

it('says why a library did not load, and keeps the cause', () => {
  const cause = new Error('Cannot find module');
  const error = failureOf({ wasm: () => raise(cause) });
  expect(error).toMatchObject({ code: 'UNSUPPORTED', cause });
  expect(error.message).toBe('test: the library for decoding could not be loaded: Error: Cannot find module');
});

it('keeps the cause when a binary does not compile', () => {
  const error = failureOf({ wasm: () => btoa('not a module') });
  expect(error.code).toBe('UNSUPPORTED');
  expect(error.cause).toBeInstanceOf(WebAssembly.CompileError);
});

it('reports LIMIT for an instance that gets no memory, and for a trap at work', () => {
  const cause = new RangeError('Out of memory');
  expect(failureOf({ start: () => raise(cause) })).toMatchObject({ code: 'LIMIT', cause });
  const trap = new WebAssembly.RuntimeError('unreachable');
  expect(failureOf({ start: () => ({}), work: () => raise(trap) })).toMatchObject({ code: 'LIMIT', cause: trap });
});
