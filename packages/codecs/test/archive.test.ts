import { expectBytes, noise } from '@x/testkit';
import { expect, test } from 'vitest';
import { createArchive, detect, openArchive } from '../src/index';

const secret = { key: noise(16), iv: noise(16, 2) };
const content = noise(1000, 3);

test.each([
  ['meg', { version: 1 }],
  ['meg', { version: 2 }],
  ['meg', secret],
  ['pf8', {}],
  ['pf8', { version: 2 }],
] as const)('%s archive %# is detected and opened, with a key that it may not need', async (format, options) => {
  const bytes = await createArchive(format, options).set('DATA/A.BIN', content).bytes();
  expect(detect(bytes)[0].format).toBe(format);
  for (const source of [bytes, new Blob([bytes])]) {
    const archive = await openArchive(source, secret);
    expect(archive.format).toBe(format);
    expectBytes(await archive.read('DATA/A.BIN'), content);
  }
});

test('detecting reads only the start', async () => {
  const bytes = await createArchive('pf8')
    .set('a', new Uint8Array(1 << 20))
    .bytes();
  let total = 0;
  const read = (offset, length) => {
    total += length;
    return bytes.subarray(offset, offset + length);
  };
  expect((await openArchive({ size: bytes.length, read })).entries).toHaveLength(1);
  expect(total).toBeLessThan(1 << 18);
});

test('an archive is copied into another format', async () => {
  const from = await openArchive(await createArchive('pf8').set('a', content).bytes());
  expectBytes(await (await openArchive(await createArchive('meg', { from }).bytes())).read('a'), content);
});

test('bad calls reject with a code', async () => {
  const bytes = await createArchive('pf8').bytes();
  await expect(openArchive(content)).rejects.toMatchObject({ code: 'BAD_MAGIC' });
  await expect(openArchive(bytes, { format: 'meg' })).rejects.toMatchObject({ code: 'BAD_MAGIC', format: 'meg' });
  for (const options of [{ nonsense: 1 }, { format: 'pf8', ...secret }, { format: 'zip' }, null]) {
    await expect(openArchive(bytes, options as never)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  }
});

test('an abort ends the wait for a source that never answers', async () => {
  const controller = new AbortController();
  const opening = openArchive({ size: 99, read: () => new Promise(() => {}) }, { signal: controller.signal });
  controller.abort('enough');
  await expect(opening).rejects.toBe('enough');
});
