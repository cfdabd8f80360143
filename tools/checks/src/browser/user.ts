// What a person does on the playground, as steps for the scenarios.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@x/packaging/packages';
import type { Locator, Page } from 'playwright-core';
import { run, scratch } from '../harness';
import { expectSame } from '../round-trip';

export type Scenarios = Record<string, (page: Page) => Promise<void>>;
/** The contents of some files, by name. */
export type Files = Record<string, Uint8Array | string>;

export const button = (page: Page, name: string | RegExp): Locator => page.getByRole('button', { name });
export const rows = (page: Page): Locator => page.getByRole('treeitem');
export const row = (page: Page, path: string): Locator => rows(page).and(page.getByTitle(path, { exact: true }));
export const showTab = (page: Page, name: string): Promise<void> =>
  page.getByRole('radio', { name, exact: true }).check();
export const see = (scope: Page | Locator, text: string | RegExp): Promise<void> =>
  scope.getByText(text).filter({ visible: true }).first().waitFor();

const uploadsOf = (files: Files): { name: string; mimeType: string; buffer: Buffer }[] =>
  Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) }));

export function open(page: Page, name: string, bytes: Uint8Array): Promise<void> {
  return page.locator('header input').setInputFiles(uploadsOf({ [name]: bytes }));
}

/** Answers the file dialog that `act` opens. */
export async function choose(page: Page, act: () => Promise<void>, files: Files): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), act()]);
  await chooser.setFiles(uploadsOf(files));
}

function writeFiles(files: Files): string {
  const folder = scratch(randomUUID());
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Drags files from the disk onto `target`, expects the page to show `hint`, and drops them. Gives their folder. */
export async function drop(target: Locator, files: Files, hint: string): Promise<string> {
  const page = target.page();
  const folder = writeFiles(files);
  await target.scrollIntoViewIfNeeded();
  const box = await target.boundingBox();
  assert(box);
  const data = { items: [], files: Object.keys(files).map((name) => join(folder, name)), dragOperationsMask: 1 };
  const drag = { x: box.x + box.width / 2, y: box.y + box.height / 2, data };
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver'] as const)
    await session.send('Input.dispatchDragEvent', { type, ...drag });
  await see(page, hint);
  await session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  return folder;
}

export async function download(
  page: Page,
  act: () => Promise<void>,
): Promise<{ name: string; path: string; bytes: Buffer }> {
  const [saved] = await Promise.all([page.waitForEvent('download'), act()]);
  const path = await saved.path();
  return { name: saved.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** Gives the name that the file was saved under. */
export async function expectSaved(page: Page, label: string, expected: Uint8Array): Promise<string> {
  const { name, bytes } = await download(page, () => button(page, label).click());
  expectSame(bytes, expected, label);
  return name;
}

export async function tabTo(page: Page, target: Locator): Promise<void> {
  await target.waitFor();
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  assert.fail(`Tab never reaches ${target}`);
}

export async function pressByKeyboard(page: Page, target: Locator): Promise<void> {
  await tabTo(page, target);
  await page.keyboard.press('Enter');
}

/** The red, green, blue and alpha of a pixel of the preview. */
export function pixelAt(page: Page, x: number, y: number): Promise<number[]> {
  return page
    .locator('canvas')
    .evaluate(
      (canvas: HTMLCanvasElement, at) => [...(canvas.getContext('2d')?.getImageData(at.x, at.y, 1, 1).data ?? [])],
      { x, y },
    );
}

/** What the command makes of the first of `files`. Each line is run with `--force`, which changes that file itself. */
export async function byCommand(files: Files, ...lines: string[]): Promise<Uint8Array> {
  const folder = writeFiles(files);
  const command = [process.execPath, join(ROOT, 'packages/cli/dist/xcodec.js')];
  for (const line of lines) await run(folder, [...command, ...line.split(' '), '--force']);
  return readFileSync(join(folder, Object.keys(files)[0]));
}
