// The files that the command is timed on. All are cut from the plain set, so any folder of files will do.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createArchive, detect, encode, openArchive } from '@x/codecs';

export const SMALL_FILES = 2000;
export const ARCHIVES = 300;
const FILES_AN_ARCHIVE = 23;

export function put(file: string, content: Uint8Array): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** The plain set, end to end and repeated, up to `size` bytes. */
export function repeated(files: readonly Uint8Array[], size: number): Buffer {
  return Buffer.alloc(size, Buffer.concat(files));
}

/** Gives one piece of `data` after another, in sizes that are spread evenly from `least` to `most`. */
function cutter(data: Uint8Array, least: number, most: number): () => Uint8Array {
  let [start, count] = [0, 0];
  return () => {
    const size = least + ((++count * 7919) % (most - least));
    start += size;
    return data.subarray(start - size, start);
  };
}

/** Writes small LZ4 files to `folder`. Returns each one's name, and the contents that it decodes to. */
export function putSmallFiles(folder: string, data: Uint8Array): Map<string, Uint8Array> {
  const cut = cutter(data, 4 << 10, 124 << 10);
  const files = new Map(Array.from({ length: SMALL_FILES }, (_, i) => [`f${i}`, cut()]));
  for (const [name, plain] of files) put(join(folder, `${name}.lz4`), encode('lz4', plain));
  return files;
}

/** Writes U8 archives in Yaz0 to `folder`. Returns the archives without Yaz0, and the files in them, by their paths. */
export async function putArchives(folder: string, data: Uint8Array) {
  const cut = cutter(data, 256, 16 << 10);
  const [archives, entries] = [new Map<string, Uint8Array>(), new Map<string, Uint8Array>()];
  for (let i = 0; i < ARCHIVES; i++) {
    const builder = createArchive('u8');
    for (let j = 0; j < FILES_AN_ARCHIVE; j++) {
      const [path, content] = [`d${j % 3}/f${j}.bin`, cut()];
      builder.set(path, content);
      entries.set(`a${i}/${path}`, content);
    }
    const archive = await builder.bytes();
    archives.set(`a${i}`, archive);
    put(join(folder, `a${i}.szs`), encode('yaz0', archive));
  }
  return { archives, entries };
}

/** Extracts the set's largest U8 archive to `folder`. Returns its files by path; none if the set has no such archive. */
export async function putTrack(folder: string, files: readonly Uint8Array[]): Promise<Map<string, Uint8Array>> {
  const [track] = files.filter((file) => detect(file)[0]?.format === 'u8').sort((a, b) => b.length - a.length);
  const contents = new Map<string, Uint8Array>();
  if (!track) return contents;
  const archive = await openArchive(track);
  for (const entry of archive.entries) contents.set(entry.path, await archive.read(entry));
  for (const [path, content] of contents) put(join(folder, path), content);
  return contents;
}
