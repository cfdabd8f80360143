import fs from 'node:fs';
import { createArchive, decode, encode, inspect, openArchive } from '@x/codecs';
import { expectBytes, fromText, noise } from '@x/testkit';
import { expect, test } from 'vitest';
import { at, fail, get, put, succeed, tree, xcodec } from './run';

const text = (seed) => fromText(Array.from(noise(600, seed), (byte) => `line ${byte % 40}\n`).join(''));
const YAZ0 = { algorithm: 'nintendo', padTo: 32 };

function archive(format, files, options = {}) {
  const builder = createArchive(format, options);
  for (const [path, content] of Object.entries(files)) {
    if (path.endsWith('/')) builder.makeFolder(path);
    else builder.set(path, content);
  }
  return builder.bytes();
}

/** Yaz0, U8, RARC and LZ10, one inside the next. */
async function track() {
  const inner = await archive('rarc', { 'a.txt': encode('lz10', text(1)), 'b.txt': text(2) });
  const files = { 'course.kmp': text(3), 'd/in.arc': inner, 'empty/': '' };
  return archive('u8', files, { dotFolder: true, wrap: { format: 'yaz0', options: YAZ0 } });
}

const deep = (name) => openArchive(get(name), { deep: true });
const pathsIn = async (name) => (await deep(name)).entries.map(({ path }) => path);

test('info, list and test see through compression', async () => {
  put({ 'c.szs': await track() });
  expect(succeed('info c.szs').text).toMatch(/yaz0: .*, holding u8 with 2 files/);
  expect(succeed('test c.szs --deep').text).toContain('yaz0, holding u8 with 3 files');
  expect(succeed('list c.szs').text).toMatch(/ d\/in.arc\n +empty\/\n/);
  expect(succeed('list c.szs --deep *.arc').text).toMatch(/path\n.* d\/in.arc\/a.txt {2}\(lz10\)\n.*b.txt\n.*2 files/);
  expect(JSON.parse(succeed('list c.szs --deep --json').text)).toMatchObject({
    format: 'u8',
    wrappers: [{ format: 'yaz0' }],
    nested: [{ path: 'd/in.arc', format: 'rarc' }],
    entries: [{}, { attributes: { id: 0 }, wrappers: [{ format: 'lz10' }] }, { attributes: { id: 1 } }],
  });
});

test('test fails on a damaged archive inside sound compression', async () => {
  put({ 'c.szs': encode('yaz0', decode('yaz0', await track()).subarray(0, -99)) });
  fail('test c.szs', 1, /c\.szs: u8: expected/);
});

test.each(['', '--deep'])('extract and pack --like %s give the same bytes, empty folders included', async (flag) => {
  put({ 'c.szs': await track() });
  succeed(`extract c.szs ${flag}`);
  expect(tree('c')).toHaveLength(flag ? 3 : 2);
  expect(fs.readdirSync(at('c/empty'))).toEqual([]);
  expect(succeed(`pack c --like c.szs ${flag} -o new.szs`).stderr).toMatch(/u8 in yaz0.*\n {2}no file changed\n$/);
  expectBytes(get('new.szs'), get('c.szs'));
});

test('a folder extracted with --deep is not packed without it, but the reverse works', async () => {
  put({ 'c.szs': await track() });
  succeed('extract c.szs --deep -o deep');
  fail('pack deep --like c.szs -o new.szs', 1, /d\/in.arc is a file in the original.*--deep/);
  succeed('extract c.szs -o flat');
  expectBytes(succeed('pack flat --like c.szs --deep -c').bytes, get('c.szs'));
});

test('put changes one file at any depth, and says so', async () => {
  put({ 'c.szs': await track(), 'new.txt': text(4) });
  fail('put c.szs d/in.arc/a.txt new.txt -o new.szs', 1, /inside the file d\/in.arc, which takes --deep/);
  fail('put c.szs course.kmp new.txt', 2, /-o FILE.*--force/);
  fail('put c.szs course.kmp new.txt extra -o new.szs', 2, /expected a FILE/);
  fail('put c.szs course.kmp absent -o new.szs', 1, /absent: no such file/);
  const { stderr } = succeed('put c.szs d\\in.arc\\a.txt new.txt more/x new.txt --deep -o new.szs');
  expect(stderr).toMatch(/\n {2}added more\/x\n {2}replaced d\/in.arc\/a.txt\n$/);
  const edited = await deep('new.szs');
  expect(edited.get('d/in.arc/a.txt').wrappers).toMatchObject([{ format: 'lz10' }]);
  expectBytes(await edited.read('d/in.arc/a.txt'), text(4));
  expectBytes(get('new.szs'), encode('yaz0', decode('yaz0', get('new.szs')), YAZ0));
});

test('put warns of a plain file in the place of a compressed one', async () => {
  put({ 'a.arc': await archive('u8', { a: encode('lz10', text(1)) }) });
  expect(succeed('put a.arc a - --force', text(2)).stderr).toMatch(/warning: a was compressed \(lz10\).*--deep/);
  expectBytes(await (await openArchive(get('a.arc'))).read('a'), text(2));
});

test('put --deep warns of the same for an entry that it could not take apart', async () => {
  const files = { short: encode('lz10', fromText('Yes')) };
  put({ 'a.arc': await archive('u8', files), plain: text(2) });
  expect(succeed('put a.arc short plain --deep -o 1.arc').stderr).toMatch(/warning: short seems .*\(lz10\).*-f lz10/);
  put({ 'b.arc': await archive('u8', { two: Buffer.concat([encode('yaz0', text(1)), noise(99)]) }) });
  expect(succeed('put b.arc two plain --deep -o 2.arc').stderr).toMatch(/warning: two was .*-f yaz0/);
});

test('a dictionary goes to a wrapper that the original lacks, and one of several to the wrapper that it has', async () => {
  put({ 'a.sarc': await archive('sarc', { a: text(1) }), dict: text(1), other: 'other', x: 'x' });
  succeed('put a.sarc b x --wrap zstd -O dictionary=@dict -o a.zs');
  succeed('put a.zs c x -O dictionary=@other -O dictionary=@dict -o b.zs');
  expect(() => decode('zstd', get('b.zs'))).toThrow();
  expect((await openArchive(get('b.zs'), { dictionary: text(1) })).entries).toHaveLength(3);
});

test('remove takes only the file or folder that an exact path names', async () => {
  const paths = ['a.bin', 'A.BIN', 'd/a.bin', '[1].png', '1.png', 'e/f', 'd/e'];
  put({ 'a.pfs': await archive('pf8', Object.fromEntries(paths.map((path) => [path, '']))) });
  succeed('remove a.pfs a.bin [1].png e --force');
  expect(await pathsIn('a.pfs')).toEqual(['A.BIN', 'd/a.bin', '1.png', 'd/e']);
});

test('the key of an archive inside does not encrypt the one around it', async () => {
  const secret = { key: '11'.repeat(16), iv: '22'.repeat(16) };
  put({ 'a.meg': await archive('meg', { 'DATA/IN.MEG': await archive('meg', { 'DATA/A': '1' }, secret) }), x: 'x' });
  succeed(`put a.meg DATA/IN.MEG/DATA/A x --deep --key ${secret.key} --iv ${secret.iv} --force`);
  const inner = await openArchive((await openArchive(get('a.meg'))).entries[0], secret);
  expect([await inner.isEncrypted('DATA/A'), await inner.read('DATA/A')]).toEqual([true, fromText('x')]);
});

test('packing like a patch tells which of its files are gone', async () => {
  put({ 'root.pfs.000': await archive('pf8', { a: '', b: '' }), 'in/a': '' });
  expect(succeed('pack in --like root.pfs.000 -o root.pfs.000 --force').stderr).toContain('removed b');
});

test('pack warns of a .carc that is not compressed', () => {
  put({ 'in/0.bin': 'x' });
  expect(succeed('pack in -o a.carc').stderr).toMatch(/warning: .*--wrap lz10/);
  expect(succeed('pack in -o a.narc').stderr).not.toContain('warning');
});

test('a failure deep inside names the path, and leaves the original whole', async () => {
  const original = await archive('u8', { 'in.meg': await archive('meg', { 'DATA/A': '1' }, { version: 2 }) });
  put({ 'a.arc': original, x: 'x' });
  fail('put a.arc in.meg/DATA/é x --deep --force', 1, /a\.arc: meg: cannot write the path "in.meg\/DATA\/é"/);
  expectBytes(get('a.arc'), original);
});

test('remove takes files, folders and inner archives', async () => {
  put({ 'c.szs': await track() });
  fail('remove c.szs *.txt -o new.szs', 1, /no entry matches/);
  succeed('remove c.szs a.txt empty --deep -o 1.szs');
  expect([await pathsIn('1.szs'), (await deep('1.szs')).folders]).toEqual([
    ['course.kmp', 'd/in.arc/b.txt'],
    ['d', 'd/in.arc'],
  ]);
  expect(succeed('remove c.szs *.arc --deep --force').stderr).toContain('removed d/in.arc\n');
  expect(await pathsIn('c.szs')).toEqual(['course.kmp']);
});

test('pack --wrap compresses, and a new SARC gives Yaz0 its alignment', () => {
  put({ 'in/a.gtx': 'x' });
  fail('pack in -o a.szs', 2, /several formats.*-f u8/);
  expect(succeed('pack in -f u8 -o plain.szs').stderr).toMatch(/warning: .*--wrap yaz0/);
  succeed('pack in -f sarc --wrap yaz0 -O byteOrder=big -O padTo=32 --level max');
  expect(JSON.parse(succeed('info in.szs --json').text)[0]).toMatchObject({
    header: { alignment: 8192 },
    holds: { format: 'sarc' },
  });
  expect(get('in.szs').length % 32).toBe(0);
  expect(inspect(succeed('pack in --like in.szs --wrap none -c').bytes).map(({ format }) => format)).toEqual(['sarc']);
});

test('extract -r takes every archive in a folder, and passes over the rest', async () => {
  const one = await archive('u8', { f: '1' });
  put({
    'dump/a.szs': await track(),
    'dump/s/b.arc': one,
    'dump/s/b.szs': encode('yaz0', one),
    'dump/t.szs': encode('yaz0', text(1)),
  });
  put({ 'dump/n.txt': 'notes', 'dump/bad.szs': (await track()).subarray(0, 99) });
  const { status, stderr } = xcodec('extract -r dump -o out --exclude d');
  expect(stderr).toMatch(/bad\.szs: yaz0: .*\n3 archives extracted, 3 files.*; 1 failed; 2 other files skipped\n$/);
  expect(status).toBe(1);
  expect(tree('out')).toEqual(['a/course.kmp', 's/b.arc.out/f', 's/b.szs.out/f']);
  succeed('extract dump/s/b.* -o both');
  expect(tree('both')).toHaveLength(2);
  fail('extract dump/a.szs dump/t.szs', 2, /use -r/);
});

test('pack leaves out junk and what is excluded, and takes a prefix', async () => {
  put({ 'Data/a.xml': '', 'Data/old/b.xml': '', 'Data/c.bak': '', 'Data/Thumbs.db': '' });
  const { stderr } = succeed('pack Data -o 1.meg --exclude old --exclude *.bak');
  expect(stderr).toMatch(/left out Thumbs.db.*--keep-junk.*\n.*warning: no path starts with DATA/);
  expect(await pathsIn('1.meg')).toEqual(['A.XML']);
  expect(succeed('pack Data -o 2.meg --prefix Data --keep-junk -q').stderr).toBe('');
  expect(await pathsIn('2.meg')).toContain('DATA/THUMBS.DB');
  expect(succeed('pack Data --like 2.meg -o 3.meg').stderr).toMatch(/shares its top folder.*--prefix DATA/);
});

test('packing a few files over their archive is refused for that reason', async () => {
  put({ 'a.pfs': await archive('pf8', { a: '', b: '', c: '' }), 'in/a': 'new' });
  expect(fail('pack in --like a.pfs -o a.pfs', 1, /would drop 2 of its 3 files/).stderr).not.toContain('--force');
});

test("a patch overrides its base from a Mac's disk too, and is warned of another encoding", async () => {
  put({ 'root.pfs': await archive('pf8', { が: 'old' }, { nameEncoding: 'shift_jis' }), 'mac/か\u3099': 'new' });
  expect(succeed('pack mac -o root.pfs.000').stderr).toMatch(/warning: .*utf-8 and root.pfs in shift_jis/);
  expect(succeed('pack mac --like root.pfs -o root.pfs.000 --force').stderr).not.toContain('warning');
  expect(succeed('extract root.pfs --patches か\u3099 -c').text).toBe('new');
});

test('a repeated path gives its first entry, or both', async () => {
  const twice = Buffer.from(await archive('pf8', { a1: 'first', a2: 'second' }, { version: 6 }));
  twice.write('a1', twice.indexOf('a2'));
  put({ 'a.pfs': twice });
  expect(succeed('extract a.pfs a1 -c').text).toBe('first');
  expect(succeed('extract a.pfs').stderr).toMatch(/warning: .*--rename-unsafe saves both/);
  succeed('extract a.pfs --rename-unsafe -o both');
  expect([tree('a'), tree('both')]).toEqual([['a1'], ['a1', 'a1~2']]);
});
