import { fromText, noise, withBackend } from '@x/testkit';
import { expect, it } from 'vitest';
import { xxhash64 } from '../src/xxhash64';

it('gives the known hashes', () => {
  expect(xxhash64('test', fromText(''))).toBe(0xef46db3751d8e999n);
  expect(xxhash64('test', fromText('a'))).toBe(0xd24ec4f1a98c6e5bn);
  expect(xxhash64('test', fromText('Nobody inspects the spammish repetition'))).toBe(0xfbcea83c8a378bf1n);
});

it('is the same on both back ends', () => {
  const inputs = [noise(100_003), new Uint8Array(4096).fill(255)];
  const [wasm, js] = ['wasm', 'js'].map((backend) =>
    withBackend(backend, () => inputs.map((data) => xxhash64('test', data))),
  );
  expect(js).toEqual(wasm);
});
