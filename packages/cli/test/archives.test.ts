import { execFileSync } from 'node:child_process';
import { createArchive, encode, openArchive } from '@x/codecs';
import { expectBytes, noise } from '@x/testkit';
import { expect, test } from 'vitest';
import { at, fail, get, getText, put, redirected, succeed, tree, xcodec } from './run';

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
  expect(fail('extract a.pfs', 1, /a\.pfs: pf8: .*; use --rename-unsafe/).stderr).not.toContain('\x1b');
  expect(succeed('extract a.pfs --rename-unsafe').stderr).toContain('../\\u001b[2J was saved as ');
  expect(tree()).toEqual(['a.pfs', expect.stringMatching(/^a\//)]);
});

test("pack --like keeps the original's version and encoding", async () => {
  put({ 'old.pfs': await pfs({ 表: '' }, { version: 6, nameEncoding: 'shift_jis' }), 'in/ソ': 'x' });
  const archive = await openArchive(succeed('pack in --like old.pfs -c').bytes);
  expect(archive.options).toMatchObject({ version: 6, nameEncoding: 'shift_jis' });
  expect(archive.entries.map(({ path }) => path)).toEqual(['ソ']);
});

test('pack --like encrypts movies if the original does, whatever paths that repeats', async () => {
  const files = { 'op.mp4': '\0\0\0\x18ftypisom' };
  const twice = Buffer.from(await pfs({ a1: '', a2: '' }, { version: 6 }));
  twice.write('a1', twice.indexOf('a2'));
  put({ 'old.pfs': await pfs(files, { unencryptedExtensions: [] }), 'twice.pfs': twice, 'in/op.mp4': files['op.mp4'] });
  expectBytes(succeed('pack in --like old.pfs -c').bytes, get('old.pfs'));
  expectBytes(succeed('pack in --like twice.pfs -c').bytes, await pfs(files, { version: 6 }));
});

test('pack --like changes what another version or a key calls for', async () => {
  put({ 'old.pfs': await pfs({ 表: '' }), 'jp/ソ': 'x', 'old.meg': await createArchive('meg').set('b', '').bytes() });
  expectBytes(succeed('pack jp --like old.pfs -O version=2 -c').bytes, await pfs({ ソ: 'x' }, { version: 2 }));
  put({ 'in/a': 'x', 'iv.txt': '0f'.repeat(16) });
  expectBytes(
    succeed(['pack', 'in', '--like', 'old.meg', '-c', ...KEY]).bytes,
    succeed(['pack', 'in', '-f', 'meg', '-c', ...KEY]).bytes,
  );
});

test('pack leaves out the file that standard output goes to', async () => {
  put({ 'in/a': 'x' });
  expect(redirected('pack in -f pf8 -c', { to: 'in/out.pfs' })).toEqual({ status: 0, stderr: '' });
  expectBytes(get('in/out.pfs'), await pfs({ a: 'x' }));
});

test.skipIf(process.platform === 'win32')('a pipe in the folder is bad data, not bad usage', () => {
  put({ 'in/a': 'x' });
  execFileSync('mkfifo', [at('in/pipe')]);
  fail('pack in -f pf8', 1, /to be a regular file/);
  fail('pack in -f meg --key 00', 2, /key/);
});

test('extract takes maxOutputSize, for the entries that are chosen', async () => {
  put({ 'a.pfs': await pfs(FILES) });
  fail('extract a.pfs -O maxOutputSize=1K', 1, /use -O maxOutputSize=/);
  expect(fail('extract a.pfs -c -O maxOutputSize=1K', 1, /use -O maxOutputSize=/).text).toBe('');
  succeed('extract a.pfs README.TXT -O maxOutputSize=5');
  expect(tree('a')).toEqual(['README.TXT']);
});

test('list --json names the archive of each entry, and reports a failure', async () => {
  const [base, patch] = [await pfs({ a: '0', b: '0' }), await pfs({ b: '1' })];
  put({ 'root.pfs': base, 'root.pfs.000': patch });
  expect(JSON.parse(succeed('list root.pfs --patches --json').text)).toMatchObject({
    ok: true,
    entries: [
      { path: 'a', archive: 'root.pfs', offset: base.length - 2 },
      { path: 'b', archive: 'root.pfs.000', offset: patch.length - 1 },
    ],
  });
  const { status, text } = xcodec('list - -f pf8 --json', base.subarray(0, 20));
  expect(status).toBe(1);
  expect(JSON.parse(text)).toMatchObject({ file: '-', ok: false, format: 'pf8', error: { code: 'TRUNCATED' } });
  expect(JSON.parse(xcodec('list root.pfs nothing --json').text).error.code).toBe('NOT_FOUND');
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
  expect(redirected('extract - -o . --force', { from: 'a.pfs' }).stderr).toContain('a.pfs would replace an input');
  expectBytes(get('a.pfs'), outer);
  succeed('extract a.pfs --force');
  expect(getText('a/a.pfs')).toBe('inner');
});
