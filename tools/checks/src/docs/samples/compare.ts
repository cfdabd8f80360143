import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type LayeredArchive, openArchive } from '@x/codecs';

/** Each entry's plain content, with the formats that it is compressed in. */
async function contentsOf(archive: LayeredArchive): Promise<Map<string, { content: Buffer; formats: string[] }>> {
  const contents = new Map();
  for (const entry of archive.entries) {
    const formats = (entry.wrappers ?? []).map(({ format }) => format);
    contents.set(entry.path, { content: Buffer.from(await archive.read(entry)), formats });
  }
  return contents;
}

/** Asserts that `edited` has the layers and entries of `original`, except that `path` now holds the file `source`. */
export async function assertEdit(original: string, edited: string, path: string, source: string): Promise<void> {
  const [before, after] = await Promise.all(
    [original, edited].map((file) => openArchive(readFileSync(file), { deep: true })),
  );
  assert.deepEqual([after.format, after.wrappers, after.nested], [before.format, before.wrappers, before.nested]);
  const [expected, found] = [await contentsOf(before), await contentsOf(after)];
  const [old, content] = [expected.get(path), readFileSync(source)];
  assert(old && !old.content.equals(content), `${original} must have other content at ${path}`);
  expected.set(path, { ...old, content });
  // A ROM's header holds its size and checksums, so it changes with any edit.
  for (const contents of [expected, found]) contents.delete('header.bin');
  assert.deepEqual(found, expected);
}
