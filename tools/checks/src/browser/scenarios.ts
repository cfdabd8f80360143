// What people do with the playground. Each scenario starts on the welcome screen.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createArchive, decode, encode } from '@x/codecs';
import type { Locator, Page } from 'playwright-core';
import { readSample, run, scratch } from '../harness';
import { expectSame } from '../round-trip';

const plain = readSample();
const KEY = new Uint8Array(16).fill(0xab);
const IV = new Uint8Array(16).fill(0x01);

export const button = (page: Page, name: string | RegExp): Locator => page.getByRole('button', { name });
const entryRows = (page: Page): Locator => page.getByRole('listbox').getByRole('option');
const showTab = (page: Page, name: string): Promise<void> => page.getByRole('radio', { name }).check();
const see = (page: Page, text: string | RegExp): Promise<void> =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

function open(page: Page, name: string, bytes: Uint8Array): Promise<void> {
  return page.locator('header input').setInputFiles({ name, mimeType: '', buffer: Buffer.from(bytes) });
}

async function download(page: Page, act: () => Promise<void>): Promise<{ name: string; path: string; bytes: Buffer }> {
  const [saved] = await Promise.all([page.waitForEvent('download'), act()]);
  const path = await saved.path();
  return { name: saved.suggestedFilename(), path, bytes: readFileSync(path) };
}

async function expectSaved(page: Page, label: string, expected: Uint8Array): Promise<string> {
  const { name, bytes } = await download(page, () => button(page, label).click());
  expectSame(bytes, expected, label);
  return name;
}

async function tabTo(page: Page, target: Locator): Promise<void> {
  for (let presses = 0; presses < 30; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  assert.fail(`Tab never reaches ${target}`);
}

/** A pf6 archive has no key, so its table can be changed in place. */
function archiveWith(paths: string[]): Promise<Uint8Array> {
  const builder = createArchive('pf8', { version: 6 });
  for (const path of paths) builder.set(path, `This is ${path}`);
  return builder.bytes();
}

export const SCENARIOS: Record<string, (page: Page) => Promise<void>> = {
  async 'identifies a dropped file, previews it and saves it decoded'(page) {
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], 'units.xml.szs'));
        return data;
      },
      [...encode('yaz0', plain, { algorithm: 'nintendo' })],
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await see(page, '<?xml');
    await see(page, 'algorithm=nintendo');
    assert.equal(await page.getByLabel('Read as').inputValue(), 'yaz0');
    await showTab(page, 'Hex');
    await see(page, '3c 3f 78 6d 6c');
    await button(page, 'Next').click();
    await see(page, '00001000');
    await showTab(page, 'Image');
    const firstPixel = (canvas: HTMLCanvasElement): number[] => [
      ...(canvas.getContext('2d')?.getImageData(0, 0, 1, 1).data ?? []),
    ];
    assert.deepEqual(await page.locator('canvas').evaluate(firstPixel), [plain[0], plain[0], plain[0], 255]);
    assert.equal(await expectSaved(page, 'Save decoded', plain), 'units.xml');
  },

  async 'says why a damaged file does not decode'(page) {
    await open(page, 'cut.szs', encode('yaz0', plain).subarray(0, 900));
    assert.match(await page.getByRole('alert').innerText(), /^yaz0: .*at byte 900/);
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

  async 'filters 50,000 entries and saves the matches'(page) {
    await open(page, 'many.pfs', await archiveWith(Array.from({ length: 50_000 }, (_, i) => `text/${i}.txt`)));
    await page.getByRole('listbox').press('End');
    await see(page, 'This is text/49999.txt');
    assert((await entryRows(page).count()) < 200, 'every entry was drawn');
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
    await entryRows(page).last().click();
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
    const press = async (target: Locator): Promise<void> => {
      await tabTo(page, target);
      await page.keyboard.press('Enter');
    };
    await press(button(page, 'game.pfs'));
    await tabTo(page, page.getByLabel('Filter'));
    await page.keyboard.type('*.szs');
    await page.keyboard.press('Tab');
    await page.keyboard.press('ArrowDown');
    await press(button(page, /^Open as/));
    await page.getByRole('heading', { name: 'dusk.bmp.szs' }).waitFor();
    await tabTo(page, page.getByRole('radio', { name: 'Image', checked: true }));
    await page.keyboard.press('ArrowLeft');
    await see(page, '42 4d');
    assert.equal((await download(page, () => press(button(page, 'Save decoded')))).name, 'dusk.bmp');
    await press(button(page, '← game.pfs'));
    await see(page, '3 of 11 entries');
  },

  async 'fits a phone, and follows the colour scheme'(page) {
    await page.setViewportSize({ width: 360, height: 740 });
    await button(page, 'game.pfs').click();
    await page.locator('canvas').waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    const brightness = async (colorScheme: 'light' | 'dark'): Promise<number> => {
      await page.emulateMedia({ colorScheme });
      return Number(/\d+/.exec(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)));
    };
    assert((await brightness('light')) > 200 && (await brightness('dark')) < 50);
  },
};
