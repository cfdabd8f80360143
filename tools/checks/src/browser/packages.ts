// Every package's browser build in Chromium, with WebAssembly and under a policy that forbids it.
import { fileURLToPath } from 'node:url';
import { formatPackages, type Package, publicPackages, UMBRELLA } from '@x/packaging/packages';
import { serve } from '@x/playground/server';
import type { Browser } from 'playwright-core';
import { browserSpecifiersOf, bundle } from '../bundles/bundle';
import { check, inParallel } from '../harness';
import { allCases, expectClean, formatIdsOf, taskToJson } from '../vectors/cases';
import type { Case, Report, Task } from '../vectors/run';
import { withChromium } from './chromium';

const RUNNER = fileURLToPath(new URL('../vectors/run.ts', import.meta.url));
const TIME_LIMIT_MS = 180_000;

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
  const ids = formatIdsOf(pkg);
  const own = cases.filter((test) => ids.includes(test.format));
  // The umbrella runs the same code, so one case a format shows that it is all there.
  return pkg.name === UMBRELLA ? own.filter((test, i) => own.findIndex((o) => o.format === test.format) === i) : own;
}

async function runPage(browser: Browser, script: string, json: string, policy: string): Promise<Report> {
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
  // An archive may come inside a compression format from another package.
  const wrappers = formatPackages()
    .filter((other) => cases.some(({ wrapper }) => wrapper && formatIdsOf(other).includes(wrapper)))
    .map(({ name }) => `...(await import('${name}')).formats`);
  const program = `${entries.join('\n')}
    import * as library from '${pkg.name}';
    import { runTask } from ${JSON.stringify(RUNNER)};
    const formats = [...library.formats, ${wrappers.join()}];
    const json = await (await fetch('task.json')).text();
    console.info(JSON.stringify(await runTask({ ...library, formats }, json)));`;
  for (const { name, policy, backend, unsupported } of MODES) {
    await check(`${pkg.name} passes ${cases.length} cases in Chromium ${name}`, async () => {
      const [script] = await bundle(program, { minify: true });
      expectClean(await runPage(browser, script, taskToJson(cases, unsupported), policy), backend);
    });
  }
}

export async function checkPackagesInBrowser(): Promise<void> {
  const cases = await allCases();
  const libraries = publicPackages().filter((pkg) => pkg.exports);
  await withChromium((browser) => inParallel(libraries, (pkg) => checkPackage(browser, pkg, casesOf(pkg, cases))));
}
