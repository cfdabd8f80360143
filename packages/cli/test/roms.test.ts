import { decode, encode } from '@x/codecs';
import { mixed, noise } from '@x/testkit';
import { beforeEach, expect, test } from 'vitest';
import { fail, get, put, succeed, tree } from './run';

const PLAIN = mixed(2000);
const EDITED = PLAIN.slice().fill(7, 0, 1000);
const [LZ, YAZ0] = [encode('lz10', PLAIN), encode('yaz0', PLAIN)];

const ROM = new Uint8Array(0x4000).fill(0xff);
ROM.set([0, 1, 0, 8], 0x20);
ROM.set(LZ, 0x100);
ROM.set(YAZ0, 0x1000);

beforeEach(() => put({ 'game.gba': ROM, 'edited.bin': EDITED, 'noise.bin': noise(2000) }));

test('scan prints a table, or JSON', () => {
  const { text, stderr } = succeed('scan game.gba');
  expect(text).toMatch(
    /^ +offset +size +plain size +format +pointers\n0x000100 .+ 2,000 +lz10 +0x000020\n0x001000 .+ yaz0\n$/,
  );
  expect(stderr).toBe('game.gba: 2 compressed streams found\n');
  expect(JSON.parse(succeed('scan - --json -f lz11,LZ10 -f gzip', ROM).text)).toEqual({
    file: '-',
    ok: true,
    hits: [{ offset: 0x100, format: 'lz10', size: LZ.length, plainSize: 2000, pointers: [0x20] }],
  });
  expect(succeed('scan game.gba --min-size 2K').text).toBe('');
  expect(JSON.parse(fail('scan none.gba --json', 1, /none.gba: no such file/).text)).toMatchObject({ ok: false });
  fail('scan game.gba -f prs', 2, /prs: this format cannot be found inside other data/);
  fail('scan game.gba -O level=max', 2, /scan has no option 'level'/);
});

test('scan -o saves each stream decoded, and replaces none without --force', () => {
  put({ 'found/0x001000.bin': 'mine' });
  fail('scan game.gba -o found', 1, /0x001000.bin: already exists; use --force/);
  succeed('scan game.gba -o found --force');
  expect(tree('found')).toEqual(['0x000100.bin', '0x001000.bin']);
  for (const name of tree('found')) expect(get(`found/${name}`)).toEqual(PLAIN);
});

test('insert writes a new ROM, and changes its input only with --force', () => {
  fail('insert game.gba edited.bin --offset 0x100', 2, /expected -o FILE/);
  fail('insert game.gba edited.bin -o new.gba', 2, /--offset/);
  fail('insert game.gba edited.bin --offset 0x100 -o game.gba', 1, /already exists/);
  fail('insert game.gba edited.bin --offset 0x100 -o edited.bin --force', 2, /would replace edited.bin/);
  const { stderr } = succeed('insert game.gba edited.bin --offset 0x100 -o new.gba');
  expect(stderr).toMatch(/^game.gba -> new.gba: lz10 at 0x000100, [\d,]+ of [\d,]+ bytes used\n$/);
  expect(decode('lz10', get('new.gba').subarray(0x100))).toEqual(EDITED);
  expect(get('game.gba')).toEqual(ROM);
  succeed('insert game.gba - --offset 0x100 --force', EDITED);
  expect(get('game.gba')).toEqual(get('new.gba'));
});

test('insert refuses what does not fit, and --move-to lists the pointers that it changed', () => {
  fail('insert game.gba noise.bin --offset 0x100 -o new.gba', 1, /\d+ bytes too long.*--move-to OFFSET/);
  fail('insert game.gba game.gba --offset 0x100 -o new.gba', 1, /use --allow-larger/);
  fail('insert game.gba noise.bin --offset 0x100 --move-to 0x1000 -o new.gba', 1, /unused/);
  const { stderr } = succeed('insert game.gba noise.bin --offset 0x100 --move-to 0x2000 -o new.gba');
  expect(stderr).toMatch(/lz10 at 0x002000, [\d,]+ bytes\n {2}changed the pointer at 0x000020\n$/);
  expect([...get('new.gba').subarray(0x20, 0x24)]).toEqual([0, 0x20, 0, 8]);
});

test('a byte-swapped N64 image is read, and written in its own order', () => {
  put({ 'game.v64': Buffer.concat([Uint8Array.of(0x80, 0x37, 0x12, 0x40), ROM.subarray(4)]).swap16() });
  expect(succeed('insert game.v64 edited.bin --offset 0x1000 -o new.v64 -q').stderr).toMatch(/warning: .*checksum/);
  expect([...get('new.v64').subarray(0, 2)]).toEqual([0x37, 0x80]);
  succeed('scan new.v64 -o found');
  expect(get('found/0x001000.bin')).toEqual(EDITED);
});
