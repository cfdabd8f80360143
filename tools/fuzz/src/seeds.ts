// Files written by other tools, which use parts of a format that our encoders never write.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Format } from './library';

const PACKAGES = fileURLToPath(new URL('../../../packages', import.meta.url));
/** Larger files would slow the run more than they add to it. */
const MAX_SEED_SIZE = 16_384;

export function fixtureFolders(): string[] {
  return readdirSync(PACKAGES)
    .map((name) => join(PACKAGES, name, 'test/fixtures'))
    .filter((folder) => existsSync(folder));
}

export function readSeeds(folders: readonly string[]): Uint8Array[] {
  return folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .sort()
    .filter((path) => statSync(path).isFile() && statSync(path).size <= MAX_SEED_SIZE)
    .map((path) => new Uint8Array(readFileSync(path)));
}

/** The files that `format` takes for its own. */
export function seedsFor(format: Format, files: readonly Uint8Array[]): Uint8Array[] {
  return files.filter((file) => format.detect?.(file, file.length));
}
