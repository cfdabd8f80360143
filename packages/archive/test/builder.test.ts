import { expectBytes, expectError, expectRejection, fromText, noise, unreadable, watched } from '@x/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { archiveOf, bytesOf, create, drain, open } from './toy';

test('a builder behaves as a Map', () => {
  const builder = create().set('a', '1').set('b', '2').set('c', '3').set('a', '4');
  expect([builder.delete('b'), builder.delete('b'), builder.has('b'), builder.has('c')]).toEqual([
    true,
    false,
    false,
    true,
  ]);
  expect([builder.size, builder.get('a'), builder.get('b')]).toEqual([2, '4', undefined]);
  expect([[...builder], [...builder.entries()], [...builder.keys()], [...builder.values()]].join(' ')).toBe(
    'a,4,c,3 a,4,c,3 a,c 4,3',
  );
  builder.clear();
  expect(builder.size).toBe(0);
});

test('every kind of content is written, as bytes and as a stream, and more than once', async () => {
  const large = noise(2 ** 21);
  const close = vi.fn();
  const builder = create()
    .set('large', large)
    .set('empty', '')
    .set('text', 'é')
    .set('view', new DataView(fromText('view').buffer, 1))
    .set('blob', new Blob(['blob']))
    .set('reader', { ...watched(fromText('reader')), close })
    .set('entry', (await archiveOf({ x: 'skip', y: 'entry' })).get('y'));
  const expected = bytesOf({
    large,
    empty: '',
    text: 'é',
    view: 'iew',
    blob: 'blob',
    reader: 'reader',
    entry: 'entry',
  });
  expectBytes(await builder.bytes(), expected);
  expectBytes(await drain(builder.stream()), expected);
  expect(close).not.toHaveBeenCalled();
});

test('bad contents and paths are refused at once', () => {
  for (const content of [undefined, null, 5, [1], { path: 'a', size: 1, offset: 0 }]) {
    expectError(() => create().set('a', content), 'INVALID_ARGUMENT');
  }
  expectError(() => create().set(5, ''), 'INVALID_ARGUMENT');
  expectError(() => create().set('bad', ''), 'INVALID_PATH');
});

test('a content is read only as fast as the stream is', async () => {
  const source = watched(new Uint8Array(2 ** 23));
  const reader = create().set('a', source).stream().getReader();
  await reader.read();
  await new Promise((resolve) => setTimeout(resolve));
  expect(source.furthest).toBe(0);
  await reader.read();
  await reader.cancel();
  expect(source.furthest).toBe(2 ** 20);
});

test('a change after writing starts does not reach the output', async () => {
  const builder = create().set('a', '1');
  const outputs = [builder.bytes(), drain(builder.stream())];
  builder.set('b', '2');
  for (const output of outputs) expectBytes(await output, bytesOf({ a: '1' }));
});

test("a path of another format's archive that cannot be written is refused on writing, and can be deleted", async () => {
  const builder = create({ ...(await archiveOf({ bad: '1', good: '2' })), format: 'other' });
  await expectRejection(builder.bytes(), 'INVALID_PATH');
  builder.delete('bad');
  expectBytes(await builder.bytes(), bytesOf({ good: '2' }));
});

test('a repeated path is never dropped, and new content goes to each of its entries', async () => {
  const pairs = (first, second) => [
    ['a', first],
    ['bad', ''],
    ['a', second],
  ];
  const twice = await archiveOf(pairs('1', '2'));
  expectBytes(await create(twice).set('b', '').bytes(), bytesOf([...pairs('1', '2'), ['b', '']]));
  expectBytes(await create(twice).set('a', '3').bytes(), bytesOf(pairs('3', '3')));
  expectError(() => create({ ...twice, format: 'other' }), 'INVALID_PATH');
});

test("content that equals the original's is no change, so bytes that no writer would keep survive", async () => {
  const large = noise(2 ** 20);
  const bytes = Buffer.concat([bytesOf({ a: '1', large }), fromText('trailer')]);
  const builder = create(await open(bytes));
  builder.clear();
  builder.set('large', new Blob([large])).set('a', '1');
  expect(await builder.changes()).toEqual({ added: [], replaced: [], removed: [] });
  expectBytes(await drain(builder.stream()), bytes);
  const other = large.with(-1, ~large.at(-1));
  builder.set('large', other).set('b', '').delete('a');
  expect(await builder.changes()).toEqual({ added: ['b'], replaced: ['large'], removed: ['a'] });
  expectBytes(await builder.bytes(), bytesOf({ large: other, b: '' }));
});

test('folders are carried, made and deleted', async () => {
  const from = await open(await create().makeFolder('empty/').set('d/a', '1').set('da', '2').bytes());
  expect(from.folders).toEqual(['empty']);
  const builder = create(from).makeFolder('new');
  expect([builder.deleteFolder('d'), builder.deleteFolder('d')]).toEqual([true, false]);
  const edited = await open(await builder.bytes());
  expect([edited.folders, edited.entries.map(({ path }) => path)]).toEqual([['empty', 'new'], ['da']]);
});

test('a builder is the content of another, and an entry the source of an archive', async () => {
  const inner = create()
    .set('large', noise(2 ** 20))
    .set('b', 'two');
  const outer = create().set('inner', inner);
  const nested = await open((await open(await outer.bytes())).get('inner'));
  expectBytes(await nested.read('b'), fromText('two'));
  expectError(() => inner.set('outer', outer), 'INVALID_ARGUMENT');
});

test('it works where web classes are not globals, as under jsdom', async () => {
  const expected = bytesOf({ a: 'é' });
  for (const name of ['TextEncoder', 'ReadableStream']) vi.stubGlobal(name, undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  vi.resetModules();
  const { utf8, webClass } = await import('../src/globals');
  expectBytes(utf8('toy', 'é'), expected.subarray(-2));
  expect(webClass('toy', 'ReadableStream').name).toBe('ReadableStream');
});

test('entries of a closed archive are refused before the first byte', async () => {
  const archive = await archiveOf({ a: '1' });
  const builder = create(archive);
  await archive.close();
  await expectRejection(builder.stream().getReader().read(), 'INVALID_ARGUMENT');
});

test('bytes() has a limit of 1 GiB by default', () =>
  expectRejection(
    create()
      .set('a', unreadable(2 ** 30))
      .bytes(),
    'LIMIT',
  ));

test('progress counts bytes and files up to their totals', async () => {
  const reports = [];
  const size = 2 ** 21;
  await create()
    .set('a', new Uint8Array(size))
    .set('b', '')
    .set('c', 'xy')
    .bytes({ onProgress: (report) => reports.push(report) });
  expect(reports[0]).toMatchObject({ files: 0, path: 'a' });
  expect(reports[0].bytes).toBeLessThanOrEqual(2 ** 20);
  const totals = { totalBytes: size + 2, totalFiles: 3 };
  expect(reports.slice(-3)).toEqual([
    { bytes: size, files: 1, path: 'a', ...totals },
    { bytes: size, files: 2, path: 'b', ...totals },
    { bytes: size + 2, files: 3, path: 'c', ...totals },
  ]);
});

test('work that never waits still lets a timer abort it', async () => {
  const zeros = new Uint8Array(2 ** 20);
  const endless = { size: 2 ** 50, read: (_, length) => zeros.subarray(0, length) };
  const stream = create()
    .set('a', endless)
    .stream({ signal: AbortSignal.timeout(5) });
  await expect(stream.pipeTo(new WritableStream())).rejects.toMatchObject({ name: 'TimeoutError' });
});

test("an entry fits the builder of another package's copy of this code", async () => {
  const archive = await archiveOf({ a: '1' });
  vi.resetModules();
  const { createBuilder } = await import('../src/create');
  expectBytes(await create(archive, createBuilder).bytes(), bytesOf({ a: '1' }));
});
