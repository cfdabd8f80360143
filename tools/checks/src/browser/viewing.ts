// Looking at files on the playground. Each scenario starts on the welcome screen.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createArchive, decode, encode } from '@x/codecs';
import type { Locator } from 'playwright-core';
import { readSample, run, scratch } from '../harness';
import { expectSame } from '../round-trip';
import {
  button,
  choose,
  download,
  drop,
  expectSaved,
  open,
  pixelAt,
  pressByKeyboard,
  row,
  rows,
  type Scenarios,
  see,
  showTab,
  tabTo,
} from './user';

const plain = readSample();
const KEY = new Uint8Array(16).fill(0xab);
const IV = new Uint8Array(16).fill(0x01);

/** A pf6 archive has no key, so its table can be changed in place. */
function archiveWith(paths: string[]): Promise<Uint8Array> {
  const builder = createArchive('pf8', { version: 6 });
  for (const path of paths) builder.set(path, `This is ${path}`);
  return builder.bytes();
}

export const VIEWING: Scenarios = {
  async 'identifies a dropped file, previews it and saves it decoded'(page) {
    const file = encode('yaz0', plain, { algorithm: 'nintendo' });
    await drop(page.getByRole('heading').first(), { 'units.xml.szs': file }, 'Drop to open');
    await see(page, '<?xml');
    await see(page, 'algorithm=nintendo');
    assert.equal(await page.getByLabel('Read as').inputValue(), 'yaz0');
    await showTab(page, 'Hex');
    await see(page, '3c 3f 78 6d 6c');
    await button(page, 'Next').click();
    await see(page, '00001000');
    await showTab(page, 'Image');
    assert.deepEqual(await pixelAt(page, 0, 0), [plain[0], plain[0], plain[0], 255]);
    assert.equal(await expectSaved(page, 'Save decoded', plain), 'units.xml');
  },

  async 'says why a damaged file does not decode'(page) {
    await open(page, 'cut.szs', encode('yaz0', plain).subarray(0, 900));
    assert.match(await page.getByRole('alert').innerText(), /^The data ends too soon\. yaz0: .*at byte 900/);
    assert.equal(await button(page, 'Save decoded').count(), 0);
  },

  async 'opens an encrypted archive once it has the key'(page) {
    await open(page, 'secret.meg', await createArchive('meg', { key: KEY, iv: IV }).set('DATA/A.XML', plain).bytes());
    assert.match(await page.getByRole('alert').innerText(), /key/);
    await page.getByLabel('key', { exact: true }).fill('0xAB '.repeat(16));
    await page.getByLabel('iv', { exact: true }).fill('01'.repeat(16));
    await page.keyboard.press('Enter');
    assert.equal(await expectSaved(page, 'Save entry', plain), 'A.XML');
  },

  async 'opens an archive in Zstandard once it has the dictionary'(page) {
    const dictionary = plain.subarray(0, 4000);
    const wrap = { format: 'zstd', options: { dictionary } } as const;
    await open(page, 'a.pack.zs', await createArchive('sarc', { wrap }).set('units.xml', plain).bytes());
    await page.getByRole('alert').waitFor();
    await choose(page, () => page.getByLabel('dictionary from a file').click(), { 'game.zsdic': dictionary });
    await button(page, 'Apply').click();
    await expectSaved(page, 'Save entry', plain);
  },

  async 'filters 50,000 entries and saves the matches'(page) {
    await open(page, 'many.pfs', await archiveWith(Array.from({ length: 50_000 }, (_, i) => `text/${i}.txt`)));
    await page.getByRole('tree').press('End');
    await see(page, 'This is text/49999.txt');
    assert((await rows(page).count()) < 200, 'every entry was drawn');
    await page.getByLabel('Filter').fill('TEXT/4321*.txt');
    await see(page, '11 of 50,000 entries');
    const { path } = await download(page, () => button(page, 'Save these as ZIP').click());
    assert.equal((await run('.', ['unzip', '-p', path])).match(/This is text\/4321\d?\.txt/g)?.length, 11);
  },

  async 'browses an archive of 3 GiB without reading it'(page) {
    const head = Buffer.from(await archiveWith(['note.txt', 'movie.bin']));
    const size = 3 * 2 ** 30;
    // A record is the name, a reserved word, the offset and the size.
    head.writeUInt32LE(size, head.indexOf('movie.bin') + 'movie.bin'.length + 8);
    const path = join(scratch('large-archive'), 'large.pfs');
    writeFileSync(path, head);
    truncateSync(path, head.length + size);
    await page.locator('header input').setInputFiles(path);
    await see(page, 'This is note.txt');
    await row(page, 'movie.bin').click();
    await button(page, 'Read 3.0 GiB').waitFor();
  },

  async 'shows names as text, and keeps them inside the ZIP'(page) {
    const names = ['<img src=x>.txt', 'a\u202eb\x1b.txt', '..\\..\\up.txt'];
    const blanks = names.map((name, i) => String.fromCharCode(0x51 + i).repeat(Buffer.byteLength(name)));
    const archive = Buffer.from(await archiveWith(blanks));
    for (const [i, name] of names.entries()) archive.write(name, archive.indexOf(blanks[i]));
    await open(page, '<b>odd.pfs', archive);
    for (const text of ['<b>odd.pfs', '<img src=x>.txt', 'a\\u{202e}b\\u{1b}.txt']) await see(page, text);
    assert.equal(await page.locator('main img, main b').count(), 0);
    const { path } = await download(page, () => button(page, 'Save these as ZIP').click());
    assert.match(await run('.', ['unzip', '-Z1', path]), /^__\/__\/up\.txt$/m);
  },

  async 'compresses at each level, with a chart'(page) {
    await open(page, 'units.xml', plain);
    await showTab(page, 'Compress');
    await page.getByLabel('Format').selectOption('prs');
    await button(page, 'Compress at each level').click();
    const expected = encode('prs', plain, { level: 'max' });
    assert.equal(await expectSaved(page, 'Save max', expected), 'units.xml.prs');
    expectSame(decode('prs', expected), plain, 'the saved file');
    assert.equal(await page.locator('.chart circle.level').count(), 3);
    await see(page, expected.length.toLocaleString('en'));
  },

  async 'stops a comparison when asked'(page) {
    // Noise over a few letters keeps the strong levels busy for far longer than this scenario lasts.
    await open(
      page,
      'slow.txt',
      randomBytes(0x1000000).map((byte) => 0x61 + (byte & 3)),
    );
    await showTab(page, 'Compress');
    const [worker] = await Promise.all([page.waitForEvent('worker'), button(page, 'Compress at each level').click()]);
    await page.locator('.chart').waitFor();
    await Promise.all([worker.waitForEvent('close'), button(page, 'Stop').click()]);
    await button(page, 'Compress at each level').waitFor();
  },

  async 'works by keyboard alone, into a nested file and back'(page) {
    const press = (target: Locator): Promise<void> => pressByKeyboard(page, target);
    await press(button(page, 'stage.szs'));
    await tabTo(page, page.getByLabel('All layers'));
    await page.keyboard.press('Space');
    await see(page, '4 entries');
    await tabTo(page, page.getByLabel('Filter'));
    await page.keyboard.type('*.zs');
    await press(button(page, /^Open as/));
    await page.getByRole('heading', { name: 'skies.pack.zs', level: 1 }).waitFor();
    await tabTo(page, page.getByRole('radio', { name: 'Image', checked: true }));
    await page.keyboard.press('ArrowLeft');
    await see(page, '42 4d');
    assert.equal((await download(page, () => press(button(page, 'Save entry')))).name, 'dawn.bmp');
    await press(button(page, '← stage.szs'));
    await see(page, '1 of 4 entries');
  },

  async 'fits a phone, and follows the colour scheme'(page) {
    await page.setViewportSize({ width: 360, height: 740 });
    await button(page, 'stage.szs').click();
    await row(page, 'image/skies.pack.zs/dusk.bmp').click();
    await page.locator('canvas').waitFor();
    await button(page, 'Remove').click();
    await see(page, '1 unsaved change');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    const brightness = async (colorScheme: 'light' | 'dark'): Promise<number> => {
      await page.emulateMedia({ colorScheme });
      return Number(/\d+/.exec(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)));
    };
    assert((await brightness('light')) > 200 && (await brightness('dark')) < 50);
  },
};
