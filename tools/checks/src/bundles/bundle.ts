// What a user's bundler makes of an import.
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Package, publicPackages, ROOT, specifiersOf, UMBRELLA } from '@x/packaging/packages';
import { type BuildOptions, build } from 'esbuild';

/** A folder from which the umbrella resolves by its own name, and each format package as its dependency. */
export const UMBRELLA_FOLDER = publicPackages().find(({ name }) => name === UMBRELLA)?.folder as string;

/** All that a package offers outside Node. */
export function browserSpecifiersOf(pkg: Package): string[] {
  return specifiersOf(pkg).filter((specifier) => !/\/node(-\w+)?$/.test(specifier));
}

/** Bundles a module for the browser. A `node:` import is an error. */
export async function bundle(contents: string, options: BuildOptions = {}): Promise<string[]> {
  const { outputFiles = [] } = await build({
    stdin: { contents, resolveDir: UMBRELLA_FOLDER },
    absWorkingDir: ROOT,
    outfile: 'bundle.js',
    bundle: true,
    format: 'esm',
    platform: 'browser',
    legalComments: 'none',
    logLevel: 'silent',
    ...options,
    write: false,
  });
  return outputFiles.map(({ text }) => text);
}

export async function gzippedSize(contents: string): Promise<number> {
  const [code] = await bundle(contents, { minify: true });
  return gzipSync(code, { level: 9 }).length;
}

/** For each line of a file, the source that it came from. In a dist, a comment heads each source's part. */
function originsByLine(file: string): string[] {
  const lines = readFileSync(join(ROOT, file), 'utf8').split('\n');
  let origin = file;
  return lines.map((line) => {
    const source = file.startsWith('packages/') && /^\/\/ (?:[\w-]+:)?(\S+\.\w+)$/.exec(line)?.[1];
    if (source) origin = posix.join(dirname(file), '..', source);
    return origin;
  });
}

/** The files of which any code is left in the bundle, as paths from the root of the checkout. */
export async function sourcesOf(contents: string): Promise<string[]> {
  const [map, code] = await bundle(contents, { sourcemap: 'external', sourcesContent: false });
  const sourceMap = new SourceMap(JSON.parse(map));
  const origins = new Map<string, string[]>();
  const sources = new Set<string>();
  for (const [number, line] of code.split('\n').entries()) {
    const entry = sourceMap.findEntry(number, line.length);
    if (!('originalSource' in entry) || entry.generatedLine !== number) continue;
    const file = entry.originalSource;
    if (!/^(packages|node_modules)\//.test(file)) continue;
    if (!origins.has(file)) origins.set(file, originsByLine(file));
    sources.add((origins.get(file) as string[])[entry.originalLine]);
  }
  return [...sources];
}
