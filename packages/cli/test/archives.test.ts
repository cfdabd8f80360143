import { createArchive, encode, openArchive } from '@x/codecs';
import { expectBytes, noise } from '@x/testkit';
import { expect, test } from 'vitest';
import { fail, get, getText, put, succeed, tree } from './run';

const KEY = ['--key', '0x00 0x11 22 33 44 55 66 77 88 99 AA bb CC dd EE ff', '--iv', '@iv.txt'];
const FILES = { 'DATA/ART/A.PNG': noise(70_000), 'DATA/EMPTY': new Uint8Array(0), 'README.TXT': noise(5) };

function pfs(files, options?) {
  const builder = createArchive('pf8', options);
  for (const [path, content] of Object.entries<string | Uint8Array>(files)) builder.set(path, content);
  return builder.bytes();
}

test.each([
  ['a.pfs', []],
  ['a.meg', KEY],
])('a folder comes back the same from %s', (archive, key) => {
  put({ 'iv.txt': `${'0f'.repeat(16)}\n` });
  for (const [path, content] of Object.entries(FILES)) put({ [`in/${path}`]: content });
  succeed(['pack', 'in', '-o', archive, ...key]);
  succeed(['extract', archive, ...key]);
  expect(tree('a')).toEqual(Object.keys(FILES));
  for (const [path, content] of Object.entries(FILES)) expectBytes(get(`a/${path}`), content);
  expect(succeed(['test', archive, ...key]).text).toContain('3 files, 70,005 bytes');
});

test('a missing or wrong key is named, and a right one is never printed', async () => {
  const secret = { key: '00112233445566778899aabbccddeeff', iv: '0f'.repeat(16) };
  put({ 'a.meg': await createArchive('meg', secret).set('a', 'b').bytes(), 'iv.txt': secret.iv });
  fail('extract a.meg', 1, /^xcodec: a\.meg: meg: .*use --key and --iv/);
  fail(`list a.meg --key ${'1'.repeat(32)} --iv @iv.txt`, 1, /a\.meg: meg: .*key/);
  expect(JSON.parse(succeed(['info', 'a.meg', '--json', ...KEY]).text)[0].header).toEqual({
    version: 3,
    encrypted: true,
  });
});

test('list prints sizes and a total, also from a pipe', async () => {
  expect(succeed('list -', await pfs(FILES)).text).toBe(
    '  size  path\n70,000  DATA/ART/A.PNG\n     0  DATA/EMPTY\n     5  README.TXT\n70,005  total, 3 files\n',
  );
});

test('entries are chosen by glob, folder or exact name', async () => {
  put({ 'a.pfs': await pfs({ 'bg/a.png': '1', 'bg/sub/b.png': '2', 'se/[x] (1).ogg': '3', 'a.txt': '4' }) });
  const listed = (...patterns) =>
    JSON.parse(succeed(['list', 'a.pfs', '--json', ...patterns]).text).entries.map(({ path }) => path);
  expect(listed('*.PNG')).toEqual(['bg/a.png', 'bg/sub/b.png']);
  expect(listed('bg/*.png', 'se/[x] (1).ogg')).toEqual(['bg/a.png', 'se/[x] (1).ogg']);
  succeed('extract a.pfs bg\\sub\\ -o out');
  expect(tree('out')).toEqual(['bg/sub/b.png']);
  expect(succeed('extract a.pfs a.txt -c').text).toBe('4');
  fail('extract a.pfs a.txt a.tx', 1, /no entry matches 'a\.tx'; did you mean a\.txt\?/);
});

test('patches and overlays override in order', async () => {
  put({
    'root.pfs': await pfs({ a: '0', b: '0', c: '0', d: '0' }),
    'root.pfs.000': await pfs({ b: '1', c: '1' }),
    'root.pfs.010': await pfs({ c: '2', d: '2' }),
    'mod.pfs': await pfs({ d: '3' }),
  });
  expect(succeed('extract root.pfs -c')).toMatchObject({ text: '0000', stderr: expect.stringContaining('2 patches') });
  succeed('extract root.pfs --patches --overlay mod.pfs');
  expect(tree('root').map((name) => getText(`root/${name}`))).toEqual(['0', '1', '2', '3']);
});

test('nothing is overwritten without --force', async () => {
  put({ 'a.pfs': await pfs({ a: 'new', b: 'new' }), 'out/b': 'mine' });
  fail('extract a.pfs -o out', 1, /out.b: already exists; use --force/);
  fail('pack out -o a.pfs', 1, /a\.pfs: already exists/);
  succeed('extract a.pfs -o out --force');
  expect(getText('out/b')).toBe('new');
});

test('a hostile name reaches neither the terminal nor the parent folder', async () => {
  const archive = Buffer.from(await pfs({ 'dd/eeee': 'x' }, { version: 6 }));
  archive.write('..\\\x1b[2J', archive.indexOf('dd'));
  put({ 'a.pfs': archive });
  expect(succeed('list a.pfs').text).toContain('../\\u001b[2J');
  expect(fail('extract a.pfs', 1, /a\.pfs: pf8: /).stderr).not.toContain('\x1b');
  expect(succeed('extract a.pfs --rename-unsafe').stderr).toContain('../\\u001b[2J was saved as ');
  expect(tree()).toEqual(['a.pfs', expect.stringMatching(/^a\//)]);
});

test("pack --like keeps the original's version and encoding", async () => {
  put({ 'old.pfs': await pfs({ 表: '' }, { version: 6, nameEncoding: 'shift_jis' }), 'in/ソ': 'x' });
  const archive = await openArchive(succeed('pack in --like old.pfs -c').bytes);
  expect(archive.options).toMatchObject({ version: 6, nameEncoding: 'shift_jis' });
  expect(archive.entries.map(({ path }) => path)).toEqual(['ソ']);
});

test('the wrong command names the right one', async () => {
  put({ 'a.pfs': await pfs({}), 'a.arc': encode('yaz0', noise(9)) });
  fail('decompress a.pfs', 2, /use xcodec list, extract or pack/);
  fail('extract a.arc', 2, /use xcodec decompress/);
});

test('no entry replaces an archive that is being read, even with --force', async () => {
  const outer = await pfs({ 'a.pfs': 'inner' });
  put({ 'a.pfs': outer, 'base.pfs': await pfs({ b: 'b' }) });
  fail('extract a.pfs -o . --force', 1, /a\.pfs would replace an input/);
  fail('extract base.pfs --overlay a.pfs -o . --force', 1, /a\.pfs would replace an input/);
  expectBytes(get('a.pfs'), outer);
  succeed('extract a.pfs --force');
  expect(getText('a/a.pfs')).toBe('inner');
});
