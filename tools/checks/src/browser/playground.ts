// The playground, used as a person uses it.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '@x/packaging/packages';
import { serve } from '@x/playground/server';
import { buildPage } from '@x/playground/site';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { check, inParallel, scratch } from '../harness';
import { withChromium } from './chromium';
import { EDITING } from './editing';
import { SCANNING } from './scanning';
import { button, drop, row, see } from './user';
import { VIEWING } from './viewing';

const SCREENSHOT = join(ROOT, 'docs/images/playground.png');

/** Runs `use` on a new visit, which must raise no error and ask for nothing but the page itself. */
async function visit(
  browser: Browser,
  url: string,
  use: (page: Page) => Promise<void>,
  options?: BrowserContextOptions,
): Promise<void> {
  const page = await browser.newPage(options);
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
  page.on('request', (request) => {
    if (request.url() !== url && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });
  try {
    await page.goto(url);
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(faults, []);
  }
}

async function editSample(page: Page): Promise<void> {
  await button(page, 'stage.szs').click();
  await drop(row(page, 'data/army.narc/heroes.xml'), { 'heroes.xml': '<Units>\n</Units>\n' }, 'Drop to replace');
  await see(page, '1 unsaved change');
  await row(page, 'image/skies.pack.zs/dusk.bmp').click();
  await see(page, '320 × 180 pixels');
}

async function takeScreenshot(page: Page): Promise<void> {
  await editSample(page);
  await page.screenshot({ path: SCREENSHOT });
}

export async function checkPlayground({ write }: { write: boolean }): Promise<void> {
  const html = await buildPage();
  const path = join(scratch('playground'), 'xcodec.html');
  writeFileSync(path, html);
  const file = pathToFileURL(path).href;
  const server = await serve(new Map([['index.html', html]]));
  await withChromium(async (browser) => {
    await inParallel(Object.entries({ ...VIEWING, ...EDITING, ...SCANNING }), ([name, use]) =>
      check(`the playground, as one file and offline, ${name}`, () => visit(browser, file, use, { offline: true })),
    );
    await check('the playground also works from a server', () => visit(browser, server.url, editSample));
    if (write)
      await visit(browser, file, takeScreenshot, { viewport: { width: 1200, height: 850 }, deviceScaleFactor: 2 });
  }).finally(server.close);
}
