// The playground, used as a person uses it.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ROOT } from '@x/packaging/packages';
import { serve } from '@x/playground/server';
import { buildSite } from '@x/playground/site';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { check, inParallel } from '../harness';
import { withChromium } from './chromium';
import { button, SCENARIOS } from './scenarios';

const SCREENSHOT = join(ROOT, 'docs/images/playground.png');

/** Runs `use` on a new visit, which must raise no error and ask the network for nothing but the page's own files. */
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
    const isOwnFile = request.method() === 'GET' && request.url().startsWith(url) && !request.url().includes('?');
    if (!isOwnFile) faults.push(`${request.method()} ${request.url()}`);
  });
  try {
    await page.goto(url);
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(faults, []);
  }
}

async function takeScreenshot(page: Page): Promise<void> {
  await button(page, 'game.pfs').click();
  await page.getByRole('option', { name: 'image/bg/ dusk.bmp' }).click();
  await page.getByText('320 × 180 pixels').waitFor();
  await page.screenshot({ path: SCREENSHOT });
}

export async function checkPlayground({ write }: { write: boolean }): Promise<void> {
  const { url, close } = await serve(await buildSite());
  await withChromium(async (browser) => {
    await inParallel(Object.entries(SCENARIOS), ([name, use]) =>
      check(`the playground ${name}`, () => visit(browser, url, use)),
    );
    if (write)
      await visit(browser, url, takeScreenshot, { viewport: { width: 1100, height: 680 }, deviceScaleFactor: 2 });
  }).finally(close);
}
