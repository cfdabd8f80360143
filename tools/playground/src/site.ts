// Builds the playground as one HTML file, which asks for nothing else and so also works from `file:`.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { formats } from '@x/codecs';
import { build } from 'esbuild';

async function bundle(entryPoint: string): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: [entryPoint],
    // The page gets the table without its functions, so that only the worker loads the codecs.
    define: { FORMAT_TABLE: JSON.stringify(formats) },
    jsx: 'automatic',
    jsxImportSource: 'preact',
    bundle: true,
    minify: true,
    // Chromium starts no module worker on a page from `file:`.
    format: 'iife',
    target: 'es2022',
    write: false,
    // The packages' chunks import one another for side effects that they do not have.
    logOverride: { 'ignored-bare-import': 'silent' },
  });
  return outputFiles[0].text;
}

/** How a Content Security Policy names one inline script or style. */
const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Bundles the page, its styles, its icon and its worker from the built packages. */
export async function buildPage(): Promise<string> {
  const [script, style, worker] = await Promise.all(['page/main.tsx', 'page/style.css', 'worker/main.ts'].map(bundle));
  if (/<!--|<\/script/i.test(script)) throw new Error("the page's script holds text that would end its element");
  const icon = readFileSync(new URL('page/icon.svg', import.meta.url), 'base64');
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    'worker-src blob:',
    'img-src data:',
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<title>xcodec playground</title>
<link rel="icon" id="icon" href="data:image/svg+xml;base64,${icon}">
<style>${style}</style>
<script type="application/json" id="worker">${JSON.stringify(worker).replaceAll('<', '\\u003c')}</script>
<script type="module">${script}</script>
</head>
<body><noscript>The playground runs in your browser, and needs JavaScript.</noscript></body>
</html>
`;
}
