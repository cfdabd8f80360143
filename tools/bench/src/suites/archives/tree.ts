// Folders of noise, for trials of whole processes.
import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statfsSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const KIB = 1024;
const MIB = 1024 * KIB;

/** Like a game's: thousands of scripts, hundreds of images and sounds, and a few movies. */
const KINDS = [
  { folder: 'script', share: 0.03, min: 200, max: 20 * KIB },
  { folder: 'image', share: 0.47, min: 20 * KIB, max: MIB },
  { folder: 'video', share: 0.5, min: 4 * MIB, max: 64 * MIB },
];

/** Covers 0 to 1 evenly, and the same way in every run. */
const spread = (i: number): number => (i * Math.SQRT2) % 1;

/** Fills `root` with `total` bytes in files of mixed sizes, and leaves room for `copies` more. */
export function writeTree(root: string, total: number, copies: number): void {
  const { bavail, bsize } = statfsSync(dirname(root));
  const needed = total * (copies + 1.1);
  if (bavail * bsize < needed)
    throw new Error(`the trial needs ${Math.ceil(needed / 1e9)} GB free in ${dirname(root)}`);
  const pool = randomBytes(65 * MIB);
  for (const { folder, share, min, max } of KINDS) {
    for (let left = Math.round(total * share), i = 0; left > 0; i++) {
      const size = Math.min(left, min + Math.floor(spread(i) * (max - min)));
      const start = Math.floor(spread(i) * MIB);
      // Upper case, so that MEG gives the same names back.
      const file = join(root, `${folder}/${i % 20}/${i}.dat`.toUpperCase());
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, pool.subarray(start, start + size));
      left -= size;
    }
  }
  // Otherwise the system would write the tree out while the contenders run.
  execFileSync('sync');
}

/** One hash of every file's path and content. */
export function hashTree(root: string): string {
  const hash = createHash('sha1');
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((child) => child.isFile());
  for (const file of files.map((child) => join(child.parentPath, child.name)).sort()) {
    hash.update(relative(root, file)).update(readFileSync(file));
  }
  return hash.digest('hex');
}
