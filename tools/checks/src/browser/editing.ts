// Changing an archive on the playground. What it saves must be what the command writes.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createArchive, decode, encode, openArchive } from '@x/codecs';
import type { Page } from 'playwright-core';
import { readSample, TIME_LIMIT_MS } from '../harness';
import { expectSame } from '../round-trip';
import {
  button,
  byCommand,
  choose,
  download,
  drop,
  expectSaved,
  open,
  pressByKeyboard,
  row,
  rows,
  type Scenarios,
  see,
  showTab,
  tabTo,
} from './user';

const plain = readSample();
const changed = Buffer.from(Buffer.from(plain).toString().replaceAll('Unit', 'Hero'));

/** Yaz0 around a RARC, which holds LZ11 around a NARC, which holds LZ10. */
async function gameFile(): Promise<Uint8Array> {
  const talk = createArchive('narc', { wrap: { format: 'lz11' } })
    .set('a.xml', encode('lz10', plain))
    .set('b.xml', encode('lz10', plain.subarray(0, 5000)));
  return createArchive('rarc', { wrap: { format: 'yaz0', options: { algorithm: 'nintendo' } } })
    .set('data/talk.narc', await talk.bytes())
    .set('data/keep.txt', 'kept')
    .set('old/one.txt', 'one')
    .set('old/deeper/two.txt', 'two')
    .set('note.txt', 'a note')
    .bytes();
}

async function openGame(page: Page): Promise<Uint8Array> {
  const game = await gameFile();
  await open(page, 'game.arc', game);
  return game;
}

/** Expects the list of changes to come to these, each as "kind path". */
async function expectChanges(page: Page, ...expected: string[]): Promise<void> {
  await see(
    page,
    expected.length ? new RegExp(`^${expected.length} (unsaved )?changes?\\.`) : 'Drop a file on an entry',
  );
  const lines = await page.getByRole('list', { name: 'Changes' }).getByRole('listitem').allInnerTexts();
  assert.deepEqual(
    lines.map((line) => line.split(/\s+/, 2).join(' ')),
    expected,
  );
}

/** Expects `act` to raise a dialog of this type, and says no. */
async function decline(page: Page, type: string, act: () => Promise<unknown>): Promise<void> {
  const answered = page.waitForEvent('dialog').then(async (dialog) => {
    await dialog.dismiss();
    assert.equal(dialog.type(), type);
  });
  await Promise.all([answered, act()]);
}

export const EDITING: Scenarios = {
  async 'replaces, adds and removes through five layers, as put and remove do'(page) {
    const game = await openGame(page);
    await row(page, 'data/talk.narc').waitFor();
    assert.deepEqual(await row(page, 'data/talk.narc').locator('.layer').allInnerTexts(), ['lz11', 'narc']);
    const folder = await drop(
      row(page, 'data/talk.narc/a.xml'),
      { 'mine.xml': changed },
      'Drop to replace data/talk.narc/a.xml',
    );
    await see(page, '<Hero');
    // What was dropped counts, whatever becomes of the file afterwards.
    writeFileSync(join(folder, 'mine.xml'), 'written later');
    await drop(row(page, 'data/talk.narc'), { 'c.txt': 'new' }, 'Drop to add to data/talk.narc');
    const edits = ['replaced data/talk.narc/a.xml', 'added data/talk.narc/c.txt'];
    await expectChanges(page, ...edits);
    const put = await byCommand(
      { 'game.arc': game, mine: changed, c: 'new' },
      'put game.arc data/talk.narc/a.xml mine data/talk.narc/c.txt c --deep',
    );
    assert.equal(await expectSaved(page, 'Save game.arc', put), 'game.arc');
    await see(page.getByRole('list', { name: 'Warnings' }), /c\.txt" is new .* old files are in lz10/);
    const narc = await openArchive(await (await openArchive(put)).read('data/talk.narc'));
    expectSame(decode('lz10', await narc.read('a.xml')), changed, 'the replaced entry');

    await button(page, 'Undo data/talk.narc/a.xml').click();
    await expectChanges(page, edits[1]);
    await button(page, 'Undo data/talk.narc/c.txt').click();
    await expectChanges(page);
    for (const path of ['old', 'data/talk.narc/b.xml']) {
      await row(page, path).click();
      await button(page, 'Remove').click();
      await see(row(page, path), 'removed');
    }
    await expectChanges(page, 'removed old', 'removed data/talk.narc/b.xml');
    await expectSaved(
      page,
      'Save game.arc',
      await byCommand({ 'game.arc': game }, 'remove game.arc old data/talk.narc/b.xml --deep'),
    );
  },

  async 'replaces an inner archive whole, and adds files in a new folder'(page) {
    const game = await openGame(page);
    const narc = await createArchive('narc').set('z.xml', plain).bytes();
    await drop(row(page, 'data/talk.narc'), { 'talk.narc': narc }, 'data/talk.narc');
    await expectChanges(page, 'replaced data/talk.narc');
    assert.equal(await row(page, 'data/talk.narc/a.xml').count(), 0);
    await row(page, 'game.arc').click();
    await page.getByLabel('Subfolder').fill('new');
    await choose(page, () => button(page, 'Add files').click(), { x: 'ex', y: 'why' });
    await expectChanges(page, 'replaced data/talk.narc', 'added new/x', 'added new/y');
    const files = { 'game.arc': game, narc, x: 'ex', y: 'why' };
    await expectSaved(
      page,
      'Save game.arc',
      await byCommand(files, 'put game.arc data/talk.narc narc new/x x new/y y --deep'),
    );
  },

  async 'edits by keyboard alone, and undoes'(page) {
    const game = await openGame(page);
    await tabTo(page, page.getByRole('tree'));
    for (const key of ['Home', 'ArrowDown', 'ArrowLeft']) await page.keyboard.press(key);
    await row(page, 'data/keep.txt').waitFor({ state: 'detached' });
    for (const key of ['End', 'Delete']) await page.keyboard.press(key);
    await expectChanges(page, 'removed note.txt');
    await page.keyboard.press('Control+z');
    await expectChanges(page);
    await choose(page, () => pressByKeyboard(page, button(page, 'Replace')), { mine: 'my note' });
    await expectChanges(page, 'replaced note.txt');
    const { bytes } = await download(page, () => pressByKeyboard(page, button(page, 'Save game.arc')));
    expectSame(
      bytes,
      await byCommand({ 'game.arc': game, mine: 'my note' }, 'put game.arc note.txt mine --deep'),
      'it',
    );
  },

  async 'says when a change is none or is refused, and undoes a drop'(page) {
    await openGame(page);
    await drop(row(page, 'data/talk.narc/a.xml'), { same: plain }, 'Drop to replace');
    await see(page, 'Same as the original');
    await drop(row(page, 'data/talk.narc'), { [`${'long'.repeat(40)}.txt`]: 'x' }, 'Drop to add');
    await see(page.getByRole('alert'), /^The archive does not allow this.*narc/);
    await drop(row(page, 'game.arc'), { old: 'x' }, 'Drop to add');
    await see(page.getByRole('alert'), 'old is a folder');
    assert(await button(page, 'Save game.arc').isDisabled());
    await drop(row(page, 'note.txt'), { mine: 'mine' }, 'Drop to replace');
    await expectChanges(page, 'replaced note.txt');
    await page.keyboard.press('Control+z');
    await expectChanges(page);
  },

  async 'asks before unsaved changes are lost, and not once they are saved'(page) {
    await openGame(page);
    await drop(row(page, 'data/keep.txt'), { mine: 'mine' }, 'Drop to replace');
    await expectChanges(page, 'replaced data/keep.txt');
    await decline(page, 'confirm', () => open(page, 'other.xml', plain));
    await decline(page, 'confirm', () => page.getByLabel('All layers').click());
    await decline(page, 'confirm', () => page.getByLabel('Read as').selectOption(''));
    await decline(page, 'beforeunload', () => page.evaluate(() => location.reload()));
    assert.equal(await page.getByLabel('Read as').inputValue(), 'yaz0');
    await showTab(page, 'Decoded bytes');
    await see(page, '52 41 52 43');
    await showTab(page, 'Files');
    await download(page, () => button(page, 'Save game.arc').click());
    await see(page, 'Saved to your downloads');
    // A dialog that nobody expects is dismissed, and the other file would then not open.
    await open(page, 'other.xml', plain);
    await page.getByRole('heading', { name: 'other.xml' }).waitFor();
  },

  async 'edits one of 20,000 entries'(page) {
    const builder = createArchive('u8');
    for (let i = 0; i < 20_000; i++) builder.set(`${i % 100}/${i}.txt`, `This is ${i}`);
    builder.set('7/inner.arc', createArchive('u8').set('inside.txt', 'inside'));
    const many = await builder.bytes();
    page.setDefaultTimeout(TIME_LIMIT_MS);
    await open(page, 'many.arc', many);
    await page.getByLabel('Filter').fill('13210');
    await drop(row(page, '10/13210.txt'), { mine: 'mine' }, 'Drop to replace');
    await expectChanges(page, 'replaced 10/13210.txt');
    // The outer archive was shown first. The change has waited for the layers, which are there by now.
    await page.getByLabel('Filter').fill('inside');
    await row(page, '7/inner.arc/inside.txt').waitFor();
    await page.getByLabel('Filter').fill('');
    assert((await rows(page).count()) < 200, 'every entry was drawn');
    await expectSaved(
      page,
      'Save many.arc',
      await byCommand({ 'many.arc': many, mine: 'mine' }, 'put many.arc 10/13210.txt mine'),
    );
  },

  async 'offers the outer archive when the layers pass a limit'(page) {
    let tower: Uint8Array = plain;
    for (let layers = 0; layers < 9; layers++) tower = encode('gzip', tower);
    await open(page, 'tower.arc', await createArchive('u8').set('tower.gz', tower).bytes());
    await see(page.getByRole('alert'), /more than 8 layers.*in tower\.gz/);
    await button(page, 'Show only the outer archive').click();
    await expectSaved(page, 'Save entry', tower);
  },
};
