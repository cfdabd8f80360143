import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formats } from '@x/codecs';
import { build } from 'esbuild';

/** A static site: the contents of each file, by name. */
export type Site = ReadonlyMap<string, Uint8Array | string>;

/** Bundles the page and its worker from the built packages. */
export async function buildSite(): Promise<Site> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: {
      index: 'page/index.html',
      icon: 'page/icon.svg',
      style: 'page/style.css',
      page: 'page/main.tsx',
      worker: 'worker/main.ts',
    },
    loader: { '.html': 'copy', '.svg': 'copy' },
    // The page gets the table without its functions, so that only the worker loads the codecs.
    define: { FORMAT_TABLE: JSON.stringify(formats) },
    jsx: 'automatic',
    jsxImportSource: 'preact',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    outdir: 'site',
    write: false,
  });
  return new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
}
