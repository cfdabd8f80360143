import { mkdirSync, readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import {
  expectBytes,
  expectError,
  expectRejection,
  fixture,
  fromText,
  noise,
  temporaryFolder,
  watched,
} from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { crc16 } from '../src/crc16';
import { type CreateOptions, createArchive, extract, formats, openArchive, pack } from '../src/node';
import { ARM9_ADDRESS, arm9Of, blz, buildRom, crc, join, patched, sealed, TRAILER, u16, u32 } from './rom';

const ROM = buildRom({ retail: true });
const EMPTY = new Uint8Array(0);
const builderOf = async (rom = ROM, options?: CreateOptions) =>
  createArchive({ from: await openArchive(rom), ...options });
const read = async (rom: Uint8Array, path: string) => (await openArchive(rom)).read(path);
const withField = (at: number, value: number, rom = ROM) => sealed(patched(rom, at, value));

describe('reading', () => {
  test('lists the parts, and then the files by id', async () => {
    const { entries, folders } = await openArchive(ROM);
    expect(entries.map(({ path, attributes }) => [path, ...Object.values(attributes)].join(' '))).toEqual([
      ...['header.bin', 'arm9.bin', 'arm7.bin', 'y9.bin', 'banner.bin', 'overlay/overlay_0000.bin 0 0'],
      ...['data/a.bin 1', 'data/empty 2', 'data/msg/b.bin 3', 'data/msg/c.bin 4', 'overlay/overlay_0005.bin 5 1'],
      'unnamed/00006.bin 6',
    ]);
    expect(folders).toEqual(['data', 'data/msg']);
  });

  test('reads only the tables', async () => {
    let total = 0;
    const source = watched(ROM);
    await openArchive({
      size: ROM.length,
      read(offset, length) {
        total += length;
        return source.read(offset, length);
      },
    });
    expect(total).toBeLessThan(1024);
  });

  test("the fuzzer's seeds are ROMs from the tests' own builder", () => {
    expectBytes(fixture('tight.nds'), buildRom({ tight: true, signed: true }));
    expectBytes(fixture('tight-dsi.nds'), buildRom({ tight: true, dsi: true }));
    expectBytes(fixture('bare.nds'), buildRom({ tight: true, bare: true }));
  });

  test('the CRC is CRC-16/MODBUS', () => expect(crc16(fromText('123456789'))).toBe(0x4b37));

  test.each([
    ['a short header', ROM.slice(0, 0x15f), 'TRUNCATED'],
    ['noise', noise(4096), 'BAD_MAGIC'],
    ['a cut file', ROM.slice(0, u32(ROM, 0x80) - 1), 'TRUNCATED'],
    ['a FAT that claims too much', withField(0x4c, 2 ** 31), 'TRUNCATED'],
    ['half a row in the FAT', withField(0x4c, 52), 'CORRUPT'],
    ['a part in the header', withField(0x30, 0x100), 'CORRUPT'],
    ['a file in the header', patched(ROM, u32(ROM, 0x48), 0x100), 'CORRUPT'],
    ['an overlay outside the FAT', patched(ROM, u32(ROM, 0x50) + 24, 7), 'CORRUPT'],
    ['a folder that holds itself', patched(ROM, u32(ROM, 0x40) + 8, 0x1c), 'CORRUPT'],
  ] as const)('refuses %s', (_, bytes, code) => expectRejection(openArchive(bytes), code));

  test('a header edited by hand is detected, names its option, and is repaired by an edit', async () => {
    const edited = patched(ROM, 12, 0x45444f43);
    expect(formats[0].detect(edited, edited.length)).toBe('likely');
    expect((await expectRejection(openArchive(edited), 'CHECKSUM')).option).toBe('verifyChecksum');
    const from = await openArchive(edited, { verifyChecksum: false });
    expectBytes(await createArchive({ from }).bytes(), edited);
    expectBytes(await read(await createArchive({ from }).set('data/a.bin', 'x').bytes(), 'data/a.bin'), fromText('x'));
  });

  test("detection takes neither a ROM's entries nor a chance CRC for a ROM", async () => {
    const [{ detect, explainUnknown }] = formats;
    expect(detect(ROM, ROM.length)).toBe('certain');
    for (const rom of [ROM, buildRom(), buildRom({ dsi: true })]) {
      const { entries } = await openArchive(rom);
      expect(entries.filter(({ offset, end, size }) => detect(rom.subarray(offset, end), size))).toEqual([]);
    }
    for (const other of [noise(4096), new Uint8Array(4096)]) expect(detect(sealed(other), 2 ** 32)).toBeUndefined();
    expect(explainUnknown(ROM.subarray(0, 512), 512)).toMatch('header');
  });
});

describe('writing', () => {
  test('needs an original', () => expect(expectError(() => createArchive(), 'INVALID_ARGUMENT').option).toBe('from'));

  test('a file that fits changes only its own bytes and one word of the FAT', async () => {
    const { offset } = (await openArchive(ROM)).get('data/msg/c.bin') as { offset: number };
    const expected = patched(ROM, u32(ROM, 0x48) + 4 * 8 + 4, offset + 512);
    expected.set(noise(512), offset);
    expectBytes(await (await builderOf()).set('data/msg/c.bin', noise(512)).bytes(), expected);
  });

  test('a file does not grow over bytes that may mean something', async () => {
    const { end } = (await openArchive(ROM)).get('data/msg/c.bin') as { end: number };
    const rom = await (await builderOf(patched(ROM, end + 8, 42))).set('data/msg/c.bin', noise(100)).bytes();
    expect(u32(rom, end + 8)).toBe(42);
    expectBytes(await read(rom, 'data/msg/c.bin'), noise(100));
  });

  test('clearing and setting every path again changes nothing', async () => {
    const builder = await builderOf();
    const items = [...builder].reverse();
    builder.clear();
    for (const [path, content] of items) builder.set(path, content);
    expectBytes(await builder.bytes(), ROM);
  });

  test('deleting all of data/ keeps the overlays and their ids', async () => {
    const builder = await builderOf();
    builder.deleteFolder('data');
    const { entries } = await openArchive(await builder.bytes());
    expect(entries.flatMap(({ attributes }) => attributes.id ?? [])).toEqual([0, 5, 6]);
  });

  test("a new header keeps the layout's fields, and gets its CRCs", async () => {
    const header = patched(patched(patched(ROM.slice(0, 512), 0, 0x454d414e), 0x48, 0), 0xc0, 1);
    const rom = await (await builderOf()).set('header.bin', header).bytes();
    expect([u32(rom, 0), u32(rom, 0x48)]).toEqual([0x454d414e, u32(ROM, 0x48)]);
    expect([u16(rom, 0x15c), u16(rom, 0x15e)]).toEqual([crc(rom.subarray(0xc0, 0x15c)), crc(rom.subarray(0, 0x15e))]);
  });

  test('an arm9 with plain code after its compressed part keeps its end address', async () => {
    const arm9 = join(blz(arm9Of(3000, ARM9_ADDRESS + 3022)), noise(100), TRAILER);
    expectBytes(await read(await (await builderOf()).set('arm9.bin', arm9).bytes(), 'arm9.bin'), arm9);
  });

  test("a decoded size that the caller's overlay table changed is kept", async () => {
    const builder = (await builderOf()).set('y9.bin', patched(await read(ROM, 'y9.bin'), 8, 5000));
    const table = await read(await builder.set('overlay/overlay_0000.bin', 'code').bytes(), 'y9.bin');
    expect([u32(table, 8), u32(table, 28)]).toEqual([5000, 0]);
  });

  test('an overlay table from before an overlay was replaced does not make its row false', async () => {
    const edited = await (await builderOf()).set('overlay/overlay_0000.bin', 'code').bytes();
    const warnings: string[] = [];
    const builder = await builderOf(edited, { onWarning: (message) => warnings.push(message) });
    const stale = patched(await read(ROM, 'y9.bin'), 28, 2 ** 24 + 100);
    expect(u32(await read(await builder.set('y9.bin', stale).bytes(), 'y9.bin'), 28)).toBe(0);
    expect(warnings).toEqual([
      expect.stringMatching(/^y9.bin gives overlay\/overlay_0000.bin \d+ bytes, but it has 4;/),
    ]);
  });

  test('DSi programs that were cut off do not come back when the ROM grows', async () => {
    const whole = buildRom({ dsi: true });
    const builder = await builderOf(whole.slice(0, u32(whole, 0x80)));
    const rom = await openArchive(await builder.set('data/big', noise(9000)).bytes());
    expect([rom.get('arm9i.bin'), rom.get('arm7i.bin')]).toEqual([undefined, undefined]);
  });

  test.each([
    ['header.bin', noise(100), 'INVALID_ARGUMENT'],
    ['banner.bin', noise(100), 'INVALID_ARGUMENT'],
    ['arm9.bin', EMPTY, 'INVALID_ARGUMENT'],
    ['arm7.bin', EMPTY, 'INVALID_ARGUMENT'],
    ['y9.bin', noise(64), 'INVALID_ARGUMENT'],
    ['y9.bin', new Uint8Array(32), 'UNSUPPORTED'],
    ['y7.bin', new Uint8Array(32), 'UNSUPPORTED'],
    ['arm9i.bin', noise(90), 'UNSUPPORTED'],
    ['readme.txt', EMPTY, 'INVALID_PATH'],
    ['data', EMPTY, 'INVALID_PATH'],
    ['data/A.BIN', EMPTY, 'INVALID_PATH'],
    ['data/../x', EMPTY, 'INVALID_PATH'],
    ['data/a.bin', { size: 2 ** 32, read: () => EMPTY }, 'LIMIT'],
  ] as const)('refuses a bad %s', (path, content, code) => {
    const writing = builderOf(buildRom({ dsi: true })).then((builder) => builder.set(path, content).bytes());
    return expectRejection(writing, code);
  });

  test.each(['arm7.bin', 'overlay/overlay_0005.bin', 'unnamed/00006.bin'])('refuses to lose %s', async (path) => {
    const builder = await builderOf();
    builder.delete(path);
    await expectRejection(builder.bytes(), 'INVALID_PATH');
  });

  test('a retail DSi game is copied, but changed only on request', async () => {
    const rom = buildRom({ retail: true, dsi: true, digests: true });
    expectBytes(await (await builderOf(rom)).set('y7.bin', EMPTY).bytes(), rom);
    for (const builder of [
      (await builderOf(rom)).set('data/a.bin', 'x'),
      await builderOf(rom, { layout: 'compact' }),
    ]) {
      expect((await expectRejection(builder.bytes(), 'UNSUPPORTED')).option).toBe('allowStaleHashes');
    }
  });

  test.each([
    ['data/a.bin', noise(9000), []],
    ['overlay/overlay_0000.bin', noise(9), []],
    ['arm9.bin', arm9Of(3000, 0), []],
    ['overlay/overlay_0005.bin', noise(9), [expect.stringContaining('Download Play')]],
    ['arm9.bin', noise(3000), [expect.stringContaining('secure area')]],
  ])('warns of a new %s only if a checksum goes stale', async (path, content, expected) => {
    const warnings: string[] = [];
    await (await builderOf(ROM, { onWarning: (message) => warnings.push(message) })).set(path, content).bytes();
    expect(warnings).toEqual(expected);
  });
});

test('pack lays a folder over the original', async () => {
  const folder = temporaryFolder({ 'game.nds': ROM, 'all/y7.bin': '', 'changes/data/msg/d.bin': 'new' });
  const at = (name: string) => joinPath(folder, name);
  const from = await openArchive(at('game.nds'));
  await extract(from, at('all'));
  await pack(at('all'), at('same.nds'), { from });
  expectBytes(new Uint8Array(readFileSync(at('same.nds'))), ROM);
  mkdirSync(at('changes/data/hollow'));
  await pack(at('changes'), at('new.nds'), { from });
  await from.close();
  const edited = await openArchive(readFileSync(at('new.nds')));
  expect([edited.entries.length, edited.folders]).toEqual([
    from.entries.length + 1,
    ['data', 'data/msg', 'data/hollow'],
  ]);
});
