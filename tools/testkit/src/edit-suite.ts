// Seeded random edits of an archive, each checked against a map of what it should now hold.
import { expect, test } from 'vitest';
import { expectBytes } from './assertions';
import { noise, seededRandom } from './data';

interface Builder {
  set(path: string, content: Uint8Array): unknown;
  delete(path: string): boolean;
  makeFolder(path: string): unknown;
  deleteFolder(path: string): boolean;
  bytes(): Promise<Uint8Array>;
}

interface Opened {
  readonly entries: readonly { readonly path: string; readonly offset: number; readonly size: number }[];
  readonly folders: readonly string[];
  read(path: string): Promise<Uint8Array>;
}

export interface Edit<Archive> {
  readonly before: Archive;
  readonly after: Archive;
  /** The bytes of `after`. */
  readonly bytes: Uint8Array;
  /** The paths that were set. */
  readonly written: ReadonlySet<string>;
}

export interface EditedFormat<Archive extends Opened> {
  readonly holdsFolders: boolean;
  openArchive(bytes: Uint8Array): Promise<Archive>;
  createArchive(options: { from: Archive }): Builder;
  /** Asserts what else the format promises of an edit. */
  check(edit: Edit<Archive>): void;
}

const SEEDS = 12;
const ROUNDS = 8;
const FOLDERS = ['', '', 'a/', 'a/b/', 'a/c/', 'a/b/deep/', 'z/'];
const SIZES = [0, 1, 31, 32, 33, 64, 200];

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** `a`, `a/b` and `a/b/c` for `a/b/c/file`. */
function foldersAbove(path: string): string[] {
  const names = path.split('/').slice(0, -1);
  return names.map((_, depth) => names.slice(0, depth + 1).join('/'));
}

/** Each round edits the result of the one before, so that the originals become ever less regular. */
export function testEdits<Archive extends Opened>(
  name: string,
  makeOriginal: () => Uint8Array | Promise<Uint8Array>,
  format: EditedFormat<Archive>,
): void {
  test(`random edits of ${name} read back as they were made`, async () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seededRandom(seed);
      const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
      let before = await format.openArchive(await makeOriginal());
      const files = new Map<string, Uint8Array>();
      for (const { path } of before.entries) files.set(path, await before.read(path));
      const folders = new Set(before.folders);

      for (let round = 0; round < ROUNDS; round++) {
        const builder = format.createArchive({ from: before });
        const written = new Set<string>();
        const set = (path: string): void => {
          const content = noise(pick(SIZES), random(2 ** 30));
          builder.set(path, content);
          files.set(path, content);
          written.add(path);
        };
        const edits = {
          replace: () => files.size && set(pick([...files.keys()])),
          // Names of every length put the table's end on either side of a multiple of 32.
          add: () => set(`${pick(FOLDERS)}${'n'.repeat(1 + random(33))}.bin`),
          delete() {
            const path = pick([...files.keys(), 'absent']);
            expect(builder.delete(path)).toBe(files.delete(path));
          },
          makeFolder() {
            const path = `${pick(FOLDERS)}empty${random(3)}`;
            builder.makeFolder(path);
            folders.add(path);
          },
          deleteFolder() {
            const path = pick(FOLDERS.slice(2));
            builder.deleteFolder(path);
            for (const file of files.keys()) if (file.startsWith(path)) files.delete(file);
            for (const folder of folders) if (`${folder}/`.startsWith(path)) folders.delete(folder);
          },
        };
        const choices = random(3) ? [edits.add, edits.add, ...Object.values(edits)] : [edits.replace];
        for (let left = 1 + random(4); left > 0; left--) pick(choices)();
        for (const path of [...files.keys(), ...folders]) for (const above of foldersAbove(path)) folders.add(above);

        const bytes = await builder.bytes();
        const after = await format.openArchive(bytes);
        const pathsOf = ({ entries }: Archive): string[] => entries.map(({ path }) => path);
        expect(pathsOf(after).sort(), `seed ${seed}, round ${round}`).toEqual([...files.keys()].sort());
        for (const [path, content] of files) expectBytes(await after.read(path), content);
        expect([...after.folders].sort()).toEqual(format.holdsFolders ? [...folders].sort() : []);
        const kept = pathsOf(before).filter((path) => files.has(path));
        for (const folder of new Set(kept.map(folderOf))) {
          const isKeptHere = (path: string): boolean => folderOf(path) === folder && kept.includes(path);
          expect(pathsOf(after).filter(isKeptHere)).toEqual(kept.filter(isKeptHere));
        }
        format.check({ before, after, bytes, written });
        before = after;
      }
    }
  });
}
