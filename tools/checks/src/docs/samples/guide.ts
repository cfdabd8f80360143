// Made-up stand-ins for the games' files that docs/guide.md names, and for the files that its reader has edited.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createArchive, decode, encode, openArchive } from '@x/codecs';
import { ROOT } from '@x/packaging/packages';
import { assertEdit } from './compare';

/** A tiny ROM from the tests, with noise in the place of the logo. */
const TEST_ROM = join(ROOT, 'packages/nds-rom/test/fixtures/tight.nds');
const GBA = { size: 0x20000, base: 0x8000000, pointerAt: 0x400, tilesAt: 0x1200, freeAt: 0x10000 };
const KEY = { key: 'ab'.repeat(16), iv: '01'.repeat(16) };

const lines = (text: string): Uint8Array =>
  new TextEncoder().encode(Array.from({ length: 40 }, (_, line) => `${line}: ${text}\n`).join(''));

/** 64 tiles of 32 bytes. With more `colours` they compress less. */
const tiles = (colours: number): Uint8Array => Uint8Array.from({ length: 2048 }, (_, i) => ((i * i) >> 5) % colours);

async function dsRom(): Promise<Uint8Array> {
  const talk = createArchive('narc');
  for (const id of [0, 1, 2, 3]) talk.set(`${id}`, encode('lz10', lines(`Bonjour ${id}`), { algorithm: 'ekona' }));
  const from = await openArchive(readFileSync(TEST_ROM));
  return createArchive('nds-rom', { from }).set('data/msg/talk.narc', talk).bytes();
}

function gbaRom(): Uint8Array {
  const rom = Buffer.alloc(GBA.size).fill(0xff, GBA.freeAt);
  rom.set(encode('lz10', tiles(7), { algorithm: 'gbagfx' }), GBA.tilesAt);
  rom.writeUInt32LE(GBA.base + GBA.tilesAt, GBA.pointerAt);
  return rom;
}

export async function writeSamples(folder: string): Promise<void> {
  const track = createArchive('u8', { dotFolder: true, wrap: { format: 'yaz0' } });
  const novel = createArchive('pf8', { nameEncoding: 'shift_jis' });
  const files = {
    'track.szs': await track.set('course.kmp', lines('three laps')).set('course.kcl', lines('road')).bytes(),
    'mine.kmp': lines('five laps'),
    'game.nds': await dsRom(),
    'english.bin': lines('Good morning'),
    'game.gba': gbaRom(),
    'tiles.bin': tiles(2),
    'busy.bin': tiles(251),
    'root.pfs': await novel.set('script/main.ast', 'こんにちは').set('image/背景.png', 'sky').bytes(),
    'patch/script/main.ast': 'Hello',
    'Config.meg': await createArchive('meg').set('Data/XML/Units.xml', '<Cost>500</Cost>').bytes(),
    'mod/Data/XML/Units.xml': '<Cost>50</Cost>',
    'locked.meg': await createArchive('meg', KEY).set('Data/XML/Units.xml', '<Cost>900</Cost>').bytes(),
    'key.txt': KEY.key,
    'iv.txt': KEY.iv,
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Checks that the result of each task holds its edit. */
export async function checkResults(folder: string): Promise<void> {
  const at = (name: string): string => join(folder, name);
  const read = (name: string): Buffer => readFileSync(at(name));
  const textIn = async (name: string, path: string, options = {}): Promise<string> =>
    new TextDecoder().decode(await (await openArchive(read(name), options)).read(path));

  await assertEdit(at('track.szs'), at('new.szs'), 'course.kmp', at('mine.kmp'));
  assert.deepEqual(read('repacked.szs'), read('track.szs'));

  await assertEdit(at('game.nds'), at('english.nds'), 'data/msg/talk.narc/00003.bin', at('english.bin'));
  assert.deepEqual(read('repacked.nds'), read('game.nds'));

  for (const [name, source] of Object.entries({ 'new.gba': 'tiles.bin', 'moved.gba': 'busy.bin' })) {
    // The graphic is found as the game finds it, through its pointer.
    const offset = read(name).readUInt32LE(GBA.pointerAt) - GBA.base;
    assert.equal(offset, name === 'new.gba' ? GBA.tilesAt : GBA.freeAt);
    assert.deepEqual(Buffer.from(decode('lz10', read(name).subarray(offset))), read(source));
  }
  assert.deepEqual(new Uint8Array(read('graphics/0x001200.bin')), tiles(7));

  assert.equal(await textIn('root.pfs.010', 'script/main.ast'), 'Hello');
  assert.equal(read('patched/script/main.ast').toString(), 'Hello');
  assert.equal(read('patched/image/背景.png').toString(), 'sky');

  assert.equal(read('original/DATA/XML/UNITS.XML').toString(), '<Cost>500</Cost>');
  assert.equal(await textIn('mod.meg', 'DATA/XML/UNITS.XML'), '<Cost>50</Cost>');
  assert.equal(await textIn('new.meg', 'DATA/XML/UNITS.XML', KEY), '<Cost>50</Cost>');
  await assert.rejects(openArchive(read('new.meg')), { code: 'KEY_REQUIRED' });
}
