import { type Browser, chromium } from 'playwright-core';
import { findOnPath } from '../harness';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
/** Without these, Chromium calls home at every start. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(): string {
  const path = process.env.CHROMIUM ?? findOnPath(...NAMES);
  if (!path) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return path;
}

/** Runs `work` with the system's Chromium, headless and on a new profile. */
export async function withChromium(work: (browser: Browser) => Promise<void>): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium(), headless: true, args: FLAGS });
  try {
    await work(browser);
  } finally {
    await browser.close();
  }
}
