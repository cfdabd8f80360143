import { expectBytes, expectError, expectRejection, fromText, noise, seededRandom, temporaryFolder } from '@x/testkit';
import { describe, expect, test, vi } from 'vitest';
import { createArchive as createPf8 } from '../../pf8/src/index-node';
import { createArchive, decode, encode, formats, inspect, openArchive } from '../src/index';
import * as node from '../src/node';

/** Compressible, and long enough for every detector to be sure of. */
function prose(seed, length = 3000) {
  const random = seededRandom(seed);
  const words = Array.from({ length: 60 }, (_, i) =>
    Buffer.from(noise(2 + (i % 7), i + 1).map((byte) => 97 + (byte % 26))),
  );
  return fromText(
    Array.from({ length }, () => words[random(words.length)])
      .join(' ')
      .slice(0, length),
  );
}

function pack(format, files, options = {}) {
  const builder = createArchive(format, options);
  for (const [path, content] of Object.entries(files)) builder.set(path, content);
  return builder.bytes();
}

const edit = (archive, options = {}) => createArchive(archive.format, { from: archive, ...options });
const pathsOf = (archive) => archive.entries.map(({ path }) => path);
const idsOf = (layers) => layers.map(({ format }) => format);

describe('compression around an archive', () => {
  test('is listed, seen through, and put back with its encoder and layout', async () => {
    const options = { algorithm: 'nintendo', padTo: 32, alignment: 0x80 };
    const file = encode('yaz0', await pack('pf8', { a: prose(1), b: prose(2) }, { version: 6 }), options);
    expect(inspect(file)).toEqual([
      { format: 'yaz0', confidence: 'certain', options: {} },
      { format: 'pf8', confidence: 'certain', options: {} },
    ]);
    const archive = await openArchive(new Blob([file]));
    expect(archive.wrappers).toEqual([{ format: 'yaz0', options: {} }]);
    const expected = await pack('pf8', { a: prose(3), b: prose(2) }, { version: 6 });
    expectBytes(await edit(archive).set('a', prose(3)).bytes(), encode('yaz0', expected, options));
    const inGzip = await edit(archive, { wrap: [{ format: 'gzip' }, { format: 'yaz0' }] })
      .set('a', prose(3))
      .bytes();
    expectBytes(decode('gzip', inGzip), encode('yaz0', expected, options));
    expectBytes(await edit(archive, { wrap: [] }).set('a', prose(3)).bytes(), expected);
  });

  test('keeps its stored bytes if nothing changed, and says what a change loses', async () => {
    const file = Buffer.concat([encode('yaz0', await pack('pf8', { a: prose(1) })), fromText('a signature')]);
    const [archive, onWarning] = [await openArchive(file), vi.fn()];
    expectBytes(await edit(archive, { onWarning }).set('a', prose(1)).bytes(), file);
    expect(onWarning).not.toHaveBeenCalled();
    await edit(archive, { onWarning }).set('a', '').bytes();
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('11 bytes')]]);
  });

  test('is chosen with wrap, outermost first', async () => {
    const wrap = [{ format: 'gzip' }, { format: 'prs', options: { byteOrder: 'big' } }];
    const archive = await openArchive(await pack('pf8', { a: prose(1) }, { wrap }));
    expect(archive.wrappers).toEqual([{ format: 'gzip', options: {} }, wrap[1]]);
    for (const bad of ['yaz0', { format: 'pf8' }, { format: 'yaz0', options: { levle: 1 } }]) {
      expectError(() => createArchive('pf8', { wrap: bad }), 'INVALID_ARGUMENT');
    }
  });

  test('that is damaged, or holds no archive, gives its own error', async () => {
    const file = encode('yaz0', await pack('pf8', { a: prose(1) }));
    expect((await expectRejection(openArchive(file.subarray(0, -9)), 'TRUNCATED')).format).toBe('yaz0');
    expect((await expectRejection(openArchive(encode('yaz0', prose(1))), 'BAD_MAGIC')).reason).toContain('inside yaz0');
  });

  test("is not dropped unnoticed by a package's own createArchive", async () => {
    const from = await openArchive(await pack('pf8', {}, { wrap: { format: 'yaz0' } }));
    expectError(() => createPf8({ from }), 'INVALID_ARGUMENT');
  });

  test('is read from a path, and written to one', async () => {
    const folder = temporaryFolder({ 'a.gz': await pack('pf8', { a: '1' }, { wrap: { format: 'gzip' } }) });
    const archive = await node.openArchive(`${folder}/a.gz`);
    await node.writeArchive(edit(archive).set('b', '2'), `${folder}/a.gz`, { overwrite: true });
    await archive.close();
    const again = await node.openArchive(`${folder}/a.gz`);
    expect([idsOf(again.wrappers), pathsOf(again)]).toEqual([['gzip'], ['a', 'b']]);
    await again.close();
  });
});

describe('deep', () => {
  const inner = () => pack('meg', { 'DATA/T': encode('lz10', prose(1)), 'DATA/U': encode('lz10', prose(2)) });
  const sample = async () =>
    pack('pf8', { 'd/in.meg': encode('lz11', await inner()), 'p.prs': encode('prs', prose(4)), plain: 'x' });
  const open = async () => openArchive(await sample(), { deep: true });

  test('shows archives as folders, and compressed entries as plain', async () => {
    const archive = await open();
    expect(pathsOf(archive).sort()).toEqual(['d/in.meg/DATA/T', 'd/in.meg/DATA/U', 'p.prs', 'plain']);
    expect(archive.nested).toEqual([{ path: 'd/in.meg', format: 'meg', wrappers: [{ format: 'lz11', options: {} }] }]);
    expect(archive.get('d/in.meg/data/t')).toMatchObject({ size: 3000, wrappers: [{ format: 'lz10' }] });
    expectBytes(await archive.read('d\\in.meg\\data\\t', { offset: 5 }), prose(1).subarray(5));
    await archive.close();
    await expectRejection(archive.read('p.prs'), 'INVALID_ARGUMENT');
  });

  test('compresses new content once, whether it comes plain or compressed', async () => {
    const archive = await open();
    const storedAfter = async (content) =>
      (await openArchive(await edit(archive).set('p.prs', content).bytes())).read('p.prs');
    expectBytes(decode('prs', await storedAfter(prose(5))), prose(5));
    const compressed = encode('prs', prose(5), { level: 'fast' });
    expectBytes(await storedAfter(compressed), compressed);
  });

  test('adds, deletes and replaces inner archives, and tells the changes', async () => {
    const archive = await open();
    const after = async (builder) => pathsOf(await openArchive(await builder.bytes(), { deep: true })).sort();
    const onWarning = vi.fn();
    const builder = edit(archive, { onWarning }).set('d/in.meg/data/new', 'n').set('plain', 'y');
    builder.delete('d/in.meg/data/u');
    expect(await builder.changes()).toEqual({
      added: ['d/in.meg/DATA/NEW'],
      replaced: ['plain'],
      removed: ['d/in.meg/DATA/U'],
    });
    expect(await after(builder)).toEqual(['d/in.meg/DATA/NEW', 'd/in.meg/DATA/T', 'p.prs', 'plain']);
    expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/^d\/in.meg: "DATA\/NEW".*lz10/)]]);
    expect(await after(builder.set('d/in.meg', createArchive('pf8').set('z', prose(9))))).toEqual([
      'd/in.meg/z',
      'p.prs',
      'plain',
    ]);
    const without = edit(archive);
    expect(without.delete('d/in.meg')).toBe(true);
    expect(await after(without)).toEqual(['p.prs', 'plain']);
    expectError(() => edit(archive).set('d/in.meg/é', ''), 'INVALID_PATH');
  });

  test('a folder that was extracted packs to the same bytes', async () => {
    const [archive, folder] = [await open(), temporaryFolder()];
    await node.extract(archive, folder);
    const builder = edit(archive);
    builder.clear();
    await node.addFolder(builder, folder);
    expectBytes(await builder.bytes(), await sample());
  });

  test('an error names the entry in which it happened', async () => {
    const failing = { size: 5, read: () => new Uint8Array(0) };
    const error = await expectRejection(
      edit(await open())
        .set('d/in.meg/data/t', failing)
        .bytes(),
      'TRUNCATED',
    );
    expect(error.path).toBe('d/in.meg/DATA/T');
  });

  test('an entry that only looks compressed, or like an archive, is an ordinary file', async () => {
    const yaz0 = encode('yaz0', prose(1));
    const files = {
      cut: yaz0.subarray(0, -20),
      two: Buffer.concat([yaz0, yaz0]),
      huge: Buffer.concat([fromText('Yaz0\xff\xff'), noise(4000)]),
      zstd: Buffer.concat([Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0xa0), Buffer.alloc(40, 0x7f)]),
      archive: (await inner()).subarray(0, -9),
      stored: encode('blz', noise(500)),
    };
    const archive = await openArchive(await pack('pf8', files), { deep: true });
    for (const [path, content] of Object.entries(files)) expectBytes(await archive.read(path), content);
  });
});

describe('hostile files are LIMIT', () => {
  /** A pf6 of `size` bytes whose entries are these ranges of itself. */
  async function overlapping(ranges, tail = new Uint8Array(0)) {
    const names = ranges.map((_, i) => [`n${String(i).padStart(4, '0')}`, '']);
    const file = Buffer.concat([await pack('pf8', Object.fromEntries(names), { version: 6 }), tail]);
    for (const [i, range] of ranges.entries()) {
      const [offset, size] = range(file.length - tail.length, file.length);
      file.writeUInt32LE(offset, 24 + 21 * i);
      file.writeUInt32LE(size, 28 + 21 * i);
    }
    return file;
  }
  const refused = (file, options = {}) => expectRejection(openArchive(file, { deep: true, ...options }), 'LIMIT');

  test('an archive that holds itself', async () => {
    const error = await refused(await overlapping(Array(50).fill((_, size) => [0, size])));
    expect(error.path).toBe(Array(8).fill('n0000').join('/'));
  });

  test('a ninth layer', async () => {
    const tower = (height) => pack('pf8', { a: '' }, { wrap: Array(height).fill({ format: 'yaz0' }) });
    expect((await openArchive(await tower(7))).wrappers).toHaveLength(7);
    const file = await tower(8);
    await refused(file);
    expectError(() => inspect(file), 'LIMIT');
  });

  test.each([
    ['share their bytes', () => (start, end) => [start, end - start]],
    ['overlap', (i) => (start, end) => [start, end - start - i]],
  ])('archives in archives whose entries %s', async (_, rangeOf) => {
    let file = new Uint8Array(100);
    for (let depth = 0; depth < 6; depth++) {
      file = await overlapping(
        Array.from({ length: 60 }, (_, i) => rangeOf(i)),
        Buffer.concat([file, Buffer.alloc(60)]),
      );
    }
    await refused(file);
  });

  test('a small file whose entries expand far, unless the caller allows for that', async () => {
    const bomb = encode('zstd', new Uint8Array(2 ** 24));
    const file = await pack('pf8', Object.fromEntries(Array.from({ length: 9 }, (_, i) => [i, bomb])));
    expect((await refused(file)).option).toBe('maxOutputSize');
    expect((await openArchive(file, { deep: true, maxOutputSize: 2 ** 30 })).entries[8].size).toBe(2 ** 24);
  });

  test.each(['yaz0', 'gzip', 'prs'])('entries in %s that together pass maxOutputSize', async (format) => {
    const bomb = encode(format, new Uint8Array(2 ** 21));
    const file = await pack('pf8', { a: bomb, b: bomb, c: bomb });
    expect((await openArchive(file, { deep: true, maxOutputSize: 3 * 2 ** 21 })).entries[2].size).toBe(2 ** 21);
    expect(await refused(file, { maxOutputSize: 3 * 2 ** 21 - 1 })).toMatchObject({
      option: 'maxOutputSize',
      path: 'c',
    });
  });
});

describe('random stacks of formats', () => {
  const archives = formats
    .filter(({ kind, needsOriginal }) => kind === 'archive' && !needsOriginal)
    .map(({ id }) => id);
  const codecs = formats.filter(({ kind, encode, detect }) => kind === 'codec' && encode && detect).map(({ id }) => id);

  test.each(Array.from({ length: 40 }, (_, i) => i + 1))(
    'an edit changes only its leaf, with seed %i',
    async (seed) => {
      const random = seededRandom(seed);
      const pick = (list) => list[random(list.length)];
      const leaves = new Map();
      // A codec that has no magic number may store data in a way that nothing could recognise.
      const compressed = (bytes) => {
        const codec = pick(codecs);
        const file = random(3) ? encode(codec, bytes) : bytes;
        return inspect(file)[0]?.format === codec && inspect(file).length === inspect(bytes).length + 1 ? file : bytes;
      };
      const build = async (prefix, depth) => {
        const files = {};
        for (let i = 0, count = 1 + random(3); i < count; i++) {
          const path = `DATA/F${i}`;
          if (depth && random(2)) files[path] = await build(`${prefix}${path}/`, depth - 1);
          else files[path] = compressed(leaves.set(prefix + path, prose(1 + random(1e6))).get(prefix + path));
        }
        const format = pick(archives);
        return compressed(await pack(format, files, format === 'pf8' ? { version: 6 } : {}));
      };
      const file = await build('', 2);
      const before = await openArchive(file, { deep: true });
      expect(pathsOf(before).sort()).toEqual([...leaves.keys()].sort());
      expectBytes(await edit(before).bytes(), file);

      const target = pick([...leaves.keys()]);
      leaves.set(target, prose(seed, 2000 + 4 * random(500)));
      const after = await openArchive(await edit(before).set(target, leaves.get(target)).bytes(), { deep: true });
      const shapeOf = ({ wrappers, nested, entries }) => [
        wrappers,
        nested,
        entries.map(({ path, wrappers }) => [path, wrappers]),
      ];
      expect(shapeOf(after)).toEqual(shapeOf(before));
      for (const [path, content] of leaves) expectBytes(await after.read(path), content);
      // What is not on the way to the leaf keeps its stored bytes.
      const [flatBefore, flatAfter] = [await openArchive(file), await openArchive(await edit(after).bytes())];
      for (const { path } of flatBefore.entries.filter(({ path }) => !`${target}/`.startsWith(`${path}/`))) {
        expectBytes(await flatAfter.read(path), await flatBefore.read(path));
      }
    },
  );
});
