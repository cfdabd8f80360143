// Every package's browser build in Chromium, with WebAssembly and under a policy that forbids it.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { load, type Package, publicPackages, UMBRELLA } from '@x/packaging/packages';
import { serve } from '@x/playground/server';
import type { Browser } from 'playwright-core';
import { browserSpecifiersOf, bundle } from '../bundles/bundle';
import { check, inParallel } from '../harness';
import type { Format } from '../round-trip';
import { allCases } from './cases';
import { withChromium } from './chromium';
import type { Case, Report, Task } from './in-page';

const IN_PAGE = fileURLToPath(new URL('in-page.ts', import.meta.url));
const TIME_LIMIT_MS = 180_000;
/** In Node these encode with node:zlib. */
const OWN_ENCODERS = ['gzip', 'brotli'];

interface Mode {
  name: string;
  policy: string;
  backend: string;
  unsupported: Task['unsupported'];
}

const MODES: Mode[] = [
  { name: 'with WebAssembly', policy: "default-src 'self' 'wasm-unsafe-eval'", backend: 'wasm', unsupported: {} },
  {
    name: 'with WebAssembly forbidden',
    policy: "default-src 'self'",
    backend: 'js',
    unsupported: { brotli: ['decode', 'encode'], zstd: ['encode'] },
  },
];

function casesOf(pkg: Package, cases: Case[]): Case[] {
  const { formats } = load<{ formats: Format[] }>(pkg);
  const own = cases.filter((test) => formats.some(({ id }) => id === test.format));
  // The umbrella runs the same code, so one case a format shows that it is all there.
  return pkg.name === UMBRELLA ? own.filter((test, i) => own.findIndex((o) => o.format === test.format) === i) : own;
}

async function runPage(browser: Browser, script: string, task: Task, policy: string): Promise<Report> {
  const json = JSON.stringify(task, (_, value) =>
    value instanceof Uint8Array ? { base64: Buffer.from(value).toString('base64') } : value,
  );
  const html = '<!doctype html><script type="module" src="page.js"></script>';
  const site = new Map(Object.entries({ 'index.html': html, 'page.js': script, 'task.json': json }));
  const server = await serve(site, { headers: { 'content-security-policy': policy } });
  const page = await browser.newPage();
  try {
    // The page starts itself: what a debugger evaluates is partly exempt from the policy.
    const [report] = await Promise.all([
      new Promise<Report>((resolve, reject) => {
        page.on('console', (line) => line.type() === 'info' && resolve(JSON.parse(line.text())));
        page.on('pageerror', reject);
        page.on('crash', () => reject(new Error('the page crashed')));
        setTimeout(() => reject(new Error('timed out')), TIME_LIMIT_MS).unref();
      }),
      page.goto(server.url, { waitUntil: 'commit' }),
    ]);
    return report;
  } finally {
    await page.close();
    server.close();
  }
}

async function checkPackage(browser: Browser, pkg: Package, cases: Case[]): Promise<void> {
  const entries = browserSpecifiersOf(pkg).map((specifier, i) => `export * as entry${i} from '${specifier}';`);
  const program = `${entries.join('\n')}
    import * as library from '${pkg.name}';
    import { runTask } from ${JSON.stringify(IN_PAGE)};
    console.info(JSON.stringify(await runTask(library)));`;
  for (const { name, policy, backend, unsupported } of MODES) {
    await check(`${pkg.name} passes ${cases.length} cases in Chromium ${name}`, async () => {
      const [script] = await bundle(program, { minify: true });
      const report = await runPage(browser, script, { cases, ownEncoders: OWN_ENCODERS, unsupported }, policy);
      assert(report.faults.length === 0, `${report.faults.length} failed:\n${report.faults.slice(0, 10).join('\n')}`);
      assert(report.passed > 0, 'no case ran');
      for (const found of report.backends) assert.equal(found, backend, `kernels ran as ${found}`);
    });
  }
}

export async function checkPackagesInBrowser(): Promise<void> {
  const cases = await allCases();
  const libraries = publicPackages().filter((pkg) => pkg.exports);
  await withChromium((browser) => inParallel(libraries, (pkg) => checkPackage(browser, pkg, casesOf(pkg, cases))));
}
