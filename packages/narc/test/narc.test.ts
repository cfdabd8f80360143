import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ByteWriter, viewOf } from '@x/bitio';
import {
  expectBytes,
  expectError,
  expectRejection,
  fixture,
  fromHex,
  fromText,
  noise,
  seededRandom,
  temporaryFolder,
} from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { type CreateOptions, createArchive, formats, type NarcArchive, openArchive, pack } from '../src/node';

const EMPTY = new Uint8Array(0);
/** One member with no name, holding `hi`. */
const SMALL = fromHex(
  '4e415243feff0001400000001000030042544146140000000100000000000000' +
    '0200000042544e46100000000400000000000100474d49460c0000006869ffff',
);
const FIXTURES = [
  ...['named-tree', 'named-added', 'partly-named', 'shift-jis', 'shared-unordered', 'aligned-128'],
  ...['nameless-ndspy', 'trailing-bytes', 'wrong-sizes'],
];

const u32 = (bytes: Uint8Array, at: number) => viewOf(bytes).getUint32(at, true);
const patched = (bytes: Uint8Array, at: number, value: number) =>
  new ByteWriter('little', bytes).seek(at).u32(value).finish();
const idsOf = ({ entries }: NarcArchive) =>
  Object.fromEntries(entries.map(({ path, attributes }) => [path, attributes.id]));

/** Every member by id, found as a game finds it. */
function membersOf(narc: Uint8Array) {
  const names = 16 + u32(narc, 20);
  const data = narc.subarray(names + u32(narc, names + 4) + 8);
  return Array.from({ length: u32(narc, 24) }, (_, id) => data.slice(u32(narc, 28 + 8 * id), u32(narc, 32 + 8 * id)));
}

/** Each member holds its own path. */
function build(paths: string[], options?: CreateOptions) {
  const builder = createArchive(options);
  for (const path of paths) builder.set(path, path);
  return builder.bytes();
}

describe('without names', () => {
  test('writes the usual layout', async () => expectBytes(await createArchive().set('0', 'hi').bytes(), SMALL));

  test('a number is an id, whatever its spelling and its place', async () => {
    const archive = await openArchive(await build(['2.NCGR', '0', '001.bin']));
    expect(idsOf(archive)).toEqual({ '00000.bin': 0, '00001.bin': 1, '00002.bin': 2 });
    expectBytes(await archive.read('2'), fromText('2.NCGR'));
    const edited = await createArchive({ from: archive }).set('1', 'one').set('3', 'three').bytes();
    expect(membersOf(edited)).toEqual(['0', 'one', '2.NCGR', 'three'].map(fromText));
  });

  test('refuses a gap, a repeat, and a name', async () => {
    for (const paths of [['1'], ['0', '00.bin']]) await expectRejection(build(paths), 'INVALID_PATH');
    const from = await openArchive(await build(['0', '1']));
    expectError(() => createArchive({ from }).set('a.txt', ''), 'INVALID_PATH');
    for (const names of [false, true]) {
      const builder = createArchive({ from, names });
      builder.delete('0');
      await expectRejection(builder.bytes(), 'INVALID_PATH');
    }
  });

  test('names can be added and dropped without changing an id', async () => {
    const named = await openArchive(await build(['d/x', 'y'], { from: await openArchive(SMALL), names: true }));
    expect(idsOf(named)).toEqual({ '00000.bin': 0, y: 1, 'd/x': 2 });
    expect(membersOf(await build(['z'], { from: named, names: false }))).toEqual(['hi', 'y', 'd/x', 'z'].map(fromText));
  });

  test('warns only of what a game may ask for in vain', async () => {
    const warnings: string[] = [];
    const onWarning = (message: string) => warnings.push(message);
    const builder = createArchive({ from: await openArchive(SMALL), onWarning });
    await builder.set('0', '').bytes();
    expect(warnings).toEqual([]);
    builder.delete('0');
    await builder.bytes();
    await build([], { from: await openArchive(await build(['a'])), names: false, onWarning });
    expect(warnings).toEqual([expect.stringContaining('members from 0'), expect.stringContaining('names')]);
  });
});

describe('with names', () => {
  test('the last folder grows in place, and another gets new ids', async () => {
    const from = await openArchive(await build(['a', 'd/b']));
    const edited = await build(['c', 'd/e'], { from });
    expect(idsOf(await openArchive(edited))).toEqual({ 'd/b': 1, 'd/e': 2, a: 3, c: 4 });
    expect(membersOf(edited)).toEqual(['a', 'd/b', 'd/e', 'a', 'c'].map(fromText));
  });

  test('the old id of an empty file follows it too', async () => {
    const first = await openArchive(await createArchive().set('a', 'a').set('empty', '').set('d/b', 'b').bytes());
    const from = await openArchive(await build(['c'], { from: first }));
    expectBytes(membersOf(await build(['empty'], { from }))[1], fromText('empty'));
  });

  test.each([
    [['a', 'A']],
    [['d/a', 'D/b']],
    [['a', 'a/b']],
    [['../a']],
    [['x'.repeat(128)]],
    [['あ'.repeat(64)]],
    [['😀']],
  ])('refuses %j', (paths) => expectRejection((async () => build(paths))(), 'INVALID_PATH'));

  test('has room for 4096 folders and 61440 ids', async () => {
    const folders = Array.from({ length: 4096 }, (_, i) => `${i}/a`);
    expect((await openArchive(await build(folders.slice(1)))).folders).toHaveLength(4095);
    await expectRejection(build(folders), 'LIMIT');
    await expectRejection(build(Array.from({ length: 61441 }, (_, i) => `${i}`)), 'LIMIT');
  }, 60_000);

  test.each(['shift_jis', 'utf-8'] as const)('stores names in %s', async (nameEncoding) => {
    const archive = await openArchive(
      await build([], { from: await openArchive(await build(['表/ソ'])), nameEncoding }),
    );
    expect([archive.entries[0].path, archive.options.nameEncoding]).toEqual(['表/ソ', nameEncoding]);
  });

  test("packs a folder in Nintendo's order, with its empty folders", async () => {
    const folder = temporaryFolder({ 'in/a/x': '', 'in/Z': '', 'in/b': '', 'in/_c': '' });
    mkdirSync(join(folder, 'in/hollow'));
    await pack(join(folder, 'in'), join(folder, 'out.narc'));
    const archive = await openArchive(join(folder, 'out.narc'));
    await archive.close();
    expect([idsOf(archive), archive.folders]).toEqual([{ _c: 0, b: 1, Z: 2, 'a/x': 3 }, ['a', 'hollow']]);
  });
});

test('refuses bad tables', async () => {
  const named = await build(['a.bin', 'd/b']);
  const table = 52;
  await expectRejection(openArchive(patched(SMALL, 12, 0x03001000)), 'UNSUPPORTED');
  await expectRejection(openArchive(patched(SMALL, 24, 2)), 'CORRUPT');
  await expectRejection(openArchive(patched(SMALL, 32, 99)), 'CORRUPT');
  // The list of `d` is made that of the top folder, from `d` on.
  await expectRejection(openArchive(patched(named, table + 8, 0x16)), 'CORRUPT');
  await expectRejection(openArchive(patched(named, table + 12, 2)), 'CORRUPT');
  for (let size = 0; size < 62; size++) await expectRejection(openArchive(SMALL.slice(0, size)), 'TRUNCATED');
  expectError(() => createArchive({ alignment: 2 }), 'INVALID_ARGUMENT');
  expect([SMALL, fromText('NARCISSUS')].map((head) => formats[0].detect(head))).toEqual(['certain', undefined]);
});

test('a member of the old size is written over the old one, unless it shares its bytes', async () => {
  const bytes = fixture('shared-unordered.narc');
  const from = await openArchive(bytes);
  const { offset, size } = from.entries[0];
  const expected = new ByteWriter('little', bytes).seek(offset).bytes(noise(size, 99)).finish();
  expectBytes(await createArchive({ from }).set('0', noise(size, 99)).bytes(), expected);
  const shared = noise(from.entries[3].size, 99);
  const members = membersOf(await createArchive({ from }).set('3', shared).bytes());
  expect(members.slice(3, 5)).toEqual([shared, await from.read('4')]);
});

test.each(FIXTURES)('random edits of %s keep every id, the options and what follows the archive', async (name) => {
  const original = fixture(`${name}.narc`);
  for (let seed = 1; seed <= 5; seed++) {
    const random = seededRandom(seed);
    let archive = await openArchive(original);
    const { options, folders } = archive;
    const model = new Map<string, Uint8Array>();
    for (const { path } of archive.entries) model.set(path, await archive.read(path));
    /** The path that each id has ever had. */
    const ids = new Map<number, string>();
    for (let round = 0; round < 8; round++) {
      for (const { path, attributes } of archive.entries) ids.set(attributes.id as number, path);
      const builder = createArchive({ from: archive });
      for (let left = 1 + random(3); left > 0; left--) {
        const homes = ['', 'new/', 'new/deep/', ...folders.map((folder) => `${folder}/`)];
        const added = options.names
          ? `${homes[random(homes.length)]}${round}-${left}`
          : `${model.size}`.padStart(5, '0').concat('.bin');
        const kind = random(3);
        const path = kind ? [...model.keys()][random(model.size)] : added;
        if (kind === 2 && options.names && model.size > 2) {
          builder.delete(path);
          model.delete(path);
        } else {
          const content = noise(1 + random(300), random(1e9));
          builder.set(path, content);
          model.set(path, content);
        }
      }
      const bytes = await builder.bytes();
      archive = await openArchive(bytes);
      expect(archive.entries.map(({ path }) => path).sort()).toEqual([...model.keys()].sort());
      for (const [path, content] of model) expectBytes(await archive.read(path), content);
      const members = membersOf(bytes);
      for (const [id, path] of ids) expectBytes(members[id], model.get(path) ?? EMPTY);
      expect(archive.folders).toEqual(expect.arrayContaining([...folders]));
      expect([archive.options.alignment, archive.options.padByte]).toEqual([options.alignment, options.padByte]);
      expectBytes(bytes.slice(4, 8), original.slice(4, 8));
      expectBytes(bytes.slice(u32(bytes, 8)), name === 'trailing-bytes' ? original.slice(-21) : EMPTY);
    }
  }
});
