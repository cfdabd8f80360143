// What the command knows of each format package without loading it. Its build takes this from the packages' tables.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

interface TableEntry {
  kind: string;
  id: string;
  extensions: string[];
  directions: string[];
  magics?: string[];
  detect?: unknown;
}

/** One record for each dependency of the umbrella, in the order of its table. Runs in the command's folder. */
export function formatIndex(): object[] {
  const load = createRequire(`${process.cwd()}/`);
  const { dependencies } = JSON.parse(readFileSync('../codecs/package.json', 'utf8'));
  return Object.keys(dependencies).map((name) => {
    const subpath = name.replace('@x/', '');
    const formats: TableEntry[] = load(`@x/codecs/${subpath}`).formats;
    return {
      subpath,
      ids: formats.map(({ id }) => id),
      extensions: [...new Set(formats.flatMap(({ extensions }) => extensions))],
      magics: [...new Set(formats.flatMap(({ magics = [] }) => magics))],
      archives: formats
        .filter(({ kind }) => kind === 'archive')
        .map(({ kind, id, extensions, directions, magics }) => ({ kind, id, extensions, directions, magics })),
      hasUnmarked: formats.some(({ detect, magics }) => detect && !magics),
    };
  });
}
