import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expectBytes, fromText, noise, readFolder, temporaryFolder } from '@x/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeFileAtomically } from '../src/node/write-file';
import { intercept, systemError } from './faults';

const NEW = fromText('new');
const fail = (code) => () => {
  throw systemError(code);
};

test.each([
  ['with hard links', () => {}],
  ['without hard links', () => intercept('linkSync', fail('EPERM'))],
])('%s, a file that appears during the write is not overwritten unasked', async (_, prepare) => {
  const folder = temporaryFolder();
  prepare();
  await writeFileAtomically(join(folder, 'a'), NEW, { overwrite: false });
  function* racing() {
    yield NEW;
    fs.writeFileSync(join(folder, 'b'), 'theirs');
  }
  await expect(writeFileAtomically(join(folder, 'b'), racing(), { overwrite: false })).rejects.toMatchObject({
    code: 'EEXIST',
  });
  expect(readFolder(folder)).toEqual({ a: 'new', b: 'theirs' });
});

test.each([
  ['fsync', (_, _fd, callback) => callback(systemError('EIO'))],
  ['closeSync', (close, fd) => fail('EIO')(close(fd))],
  ['renameSync', fail('EIO')],
])('an error from %s keeps the old file', async (name, replacement) => {
  const folder = temporaryFolder({ a: 'old' });
  const spy = intercept(name, replacement);
  await expect(writeFileAtomically(join(folder, 'a'), NEW)).rejects.toMatchObject({ code: 'EIO' });
  spy.mockRestore();
  expect(readFolder(folder)).toEqual({ a: 'old' });
});

test('an error names the file, not the temporary one', async () => {
  const file = join(temporaryFolder(), 'absent/a');
  await expect(writeFileAtomically(file, NEW)).rejects.toMatchObject({
    code: 'ENOENT',
    path: file,
    message: expect.stringContaining(`'${file}'`),
  });
});

test('an abort does not wait for a chunk, and exiting meanwhile removes the temporary file', async () => {
  const folder = temporaryFolder();
  const before = process.listeners('exit');
  const controller = new AbortController();
  const stalled = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  const writing = writeFileAtomically(join(folder, 'a'), stalled, { signal: controller.signal });
  expect(fs.readdirSync(folder)).toHaveLength(1);
  process.listeners('exit').at(-1)(0);
  expect(fs.readdirSync(folder)).toHaveLength(0);
  controller.abort('stop');
  await expect(writing).rejects.toBe('stop');
  expect(process.listeners('exit')).toEqual(before);
});

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  test('a replaced file keeps its permissions, and a new one takes `mode`', async () => {
    const folder = temporaryFolder({ a: 'old' });
    fs.chmodSync(join(folder, 'a'), 0o772);
    for (const name of ['a', 'b']) await writeFileAtomically(join(folder, name), NEW, { mode: 0o600 });
    expect(['a', 'b'].map((name) => fs.statSync(join(folder, name)).mode & 0o777)).toEqual([0o772, 0o600]);
  });

  test('symbolic links are followed as the system follows them', async () => {
    const folder = temporaryFolder({ 'real/deep/keep': '', 'real/a': 'old', b: 'bystander' });
    fs.symlinkSync('real/deep', join(folder, 'deep'));
    fs.symlinkSync('../a', join(folder, 'real/deep/link'));
    fs.symlinkSync('c', join(folder, 'dangling'));
    for (const path of ['deep/link', 'deep/../b', 'dangling']) await writeFileAtomically(`${folder}/${path}`, NEW);
    expect(readFolder(folder)).toEqual({
      'real/deep/keep': '',
      'real/a': 'new',
      'real/b': 'new',
      b: 'bystander',
      c: 'new',
    });
  });

  function makePipe() {
    const pipe = join(temporaryFolder(), 'pipe');
    execFileSync('mkfifo', [pipe]);
    return pipe;
  }

  test.each(['has no reader', 'is not emptied'])(
    'an abort ends the wait for a pipe that %s',
    { timeout: 10_000 },
    async (state) => {
      const pipe = makePipe();
      if (state === 'is not emptied') {
        const fd = fs.openSync(pipe, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
        onTestFinished(() => fs.closeSync(fd));
      }
      const writing = writeFileAtomically(pipe, new Uint8Array(4_000_000), { signal: AbortSignal.timeout(100) });
      await expect(writing).rejects.toMatchObject({ name: 'TimeoutError' });
    },
  );

  test('with a signal, a late reader gets everything, and one that leaves is EPIPE', async () => {
    const [pipe, data, { signal }] = [makePipe(), noise(1_000_000), new AbortController()];
    const writing = writeFileAtomically(pipe, [data, NEW], { signal });
    await new Promise((resolve) => setTimeout(resolve, 100));
    expectBytes(await fs.promises.readFile(pipe), Buffer.concat([data, NEW]));
    await writing;
    const failing = expect(writeFileAtomically(pipe, data, { signal })).rejects.toMatchObject({ code: 'EPIPE' });
    await (await fs.promises.open(pipe)).close();
    await failing;
  });

  test('a pipe is written, not replaced', async () => {
    const pipe = makePipe();
    const [text] = await Promise.all([fs.promises.readFile(pipe, 'utf8'), writeFileAtomically(pipe, [NEW, NEW])]);
    expect([text, fs.statSync(pipe).isFIFO()]).toEqual(['newnew', true]);
  });
});

test('where an open file cannot be replaced, as on Windows, it is moved aside', async () => {
  const folder = temporaryFolder({ a: 'old' });
  const platform = Object.getOwnPropertyDescriptor(process, 'platform');
  Object.defineProperty(process, 'platform', { value: 'win32' });
  onTestFinished(() => void Object.defineProperty(process, 'platform', platform));
  intercept('renameSync', (rename, from, to) => (fs.existsSync(to) ? fail('EPERM')() : rename(from, to)));
  await writeFileAtomically(join(folder, 'a'), NEW);
  expect(readFolder(folder)).toEqual({ a: 'new' });
});
