// Scanning a ROM on the playground, and putting streams back. What it saves must be what the command writes.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { encode } from '@x/codecs';
import type { Page } from 'playwright-core';
import { readSample } from '../harness';
import { button, byCommand, choose, drop, expectSaved, open, pixelAt, row, type Scenarios, see, showTab } from './user';

const [TILES, PALETTE, TEXT, FREE] = ['0x001000', '0x002000', '0x003000', '0x008000'];
const text = readSample().subarray(0, 4000);
/** In each byte of tile number n, the low half is n % 16 and the high half is 15. */
const tiles = Uint8Array.from({ length: 2048 }, (_, i) => 0xf0 | ((i >> 5) & 15));
/** Colour 1 is red, colour 17 green and colour 0xf1 blue. */
const palette = Buffer.alloc(512);
for (const [index, colour] of [
  [1, 0x1f],
  [17, 0x3e0],
  [0xf1, 0x7c00],
])
  palette.writeUInt16LE(colour, 2 * index);

async function scanRom(page: Page): Promise<Uint8Array> {
  const rom = Buffer.alloc(0x10000, 0xff);
  for (const [i, [offset, plain]] of Object.entries({ [TILES]: tiles, [PALETTE]: palette, [TEXT]: text }).entries()) {
    rom.set(encode('lz10', plain), Number(offset));
    rom.writeUInt32LE(0x8000000 + Number(offset), 0x100 + 4 * i);
  }
  await open(page, 'game.gba', rom);
  await button(page, 'Scan for compressed data').click();
  await see(page, '3 streams');
  return rom;
}

/** The preview is drawn a moment after a setting changes. */
async function expectPixel(page: Page, x: number, y: number, rgb: number[]): Promise<void> {
  const isDrawn = async (): Promise<boolean> => String(await pixelAt(page, x, y)) === String([...rgb, 255]);
  for (let tries = 0; tries < 200 && !(await isDrawn()); tries++) await page.waitForTimeout(50);
  assert.deepEqual(await pixelAt(page, x, y), [...rgb, 255]);
}

async function enter(page: Page, label: string, value: string): Promise<void> {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Enter');
}

export const SCANNING: Scenarios = {
  async 'scans a ROM, and shows its streams as tiles'(page) {
    await scanRom(page);
    await see(page, '1 pointer, at 0x000100');
    await expectPixel(page, 8, 0, [17, 17, 17]);
    await expectPixel(page, 9, 0, [255, 255, 255]);
    await enter(page, 'Tiles across', '2');
    await expectPixel(page, 8, 8, [51, 51, 51]);
    await page.getByLabel('Palette').selectOption(PALETTE);
    await expectPixel(page, 8, 0, [255, 0, 0]);
    await enter(page, 'Row', '1');
    await expectPixel(page, 8, 0, [0, 255, 0]);
    await showTab(page, '8-bit');
    await expectPixel(page, 0, 4, [0, 0, 255]);
    await row(page, TEXT).click();
    await page.getByRole('heading', { name: TEXT }).waitFor();
    assert.equal(await expectSaved(page, 'Save decoded', text), `${TEXT}.bin`);
  },

  async 'replaces and moves streams, as insert does'(page) {
    const rom = await scanRom(page);
    const flat = new Uint8Array(tiles.length - 1).fill(0x22);
    await drop(row(page, TILES), { flat }, `Drop to replace the stream at ${TILES}`);
    await expectPixel(page, 8, 0, [34, 34, 34]);
    await see(page.getByRole('list', { name: 'Warnings' }), 'is not a multiple of');

    const noise = createHash('shake256', { outputLength: text.length + 4 }).digest();
    await row(page, TEXT).click();
    await choose(page, () => button(page, 'Replace').click(), { noise });
    await see(page.getByRole('alert'), 'grows from 4000 to 4004 bytes');
    await button(page, 'Insert it anyway').click();
    await see(page.getByRole('alert'), /It does not fit.* \d+ bytes too long/);
    await enter(page, 'Unused space at', PALETTE);
    await see(page.getByRole('alert'), 'has unused bytes');
    await enter(page, 'Unused space at', FREE);
    await see(page, '2 unsaved changes');
    const expected = await byCommand(
      { 'game.gba': rom, flat, noise },
      `insert game.gba flat --offset ${TILES}`,
      `insert game.gba noise --offset ${TEXT} --allow-larger --move-to ${FREE}`,
    );
    await expectSaved(page, 'Save game.gba', expected);
  },

  async 'says when a scan finds nothing'(page) {
    await open(page, 'blank.gba', new Uint8Array(0x1000).fill(0xff));
    await button(page, 'Scan for compressed data').click();
    await see(page, 'No compressed stream was found');
  },
};
