// For the tests of archives, whose work is asynchronous and meets the file system.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { CodecError, type ErrorCode } from '@x/contract';
import { expect, onTestFinished } from 'vitest';

/** `expectError`, for a promise. */
export async function expectRejection(work: Promise<unknown>, code: ErrorCode): Promise<CodecError> {
  const error = await work.then(
    () => expect.fail(`expected ${code}, but nothing was thrown`),
    (reason: unknown) => reason,
  );
  if (!(error instanceof CodecError)) throw error;
  expect(error.code, error.message).toBe(code);
  return error;
}

/** A folder that holds `files`, by their paths, and is removed after the test. */
export function temporaryFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xcodec-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** The text of every regular file below `folder`, by its path. Symbolic links are not followed. */
export function readFolder(folder: string, root = folder): Record<string, string> {
  const files: Record<string, string> = {};
  for (const child of readdirSync(folder, { withFileTypes: true })) {
    const file = join(folder, child.name);
    if (child.isDirectory()) Object.assign(files, readFolder(file, root));
    else if (child.isFile()) files[relative(root, file).replaceAll('\\', '/')] = readFileSync(file, 'utf8');
  }
  return files;
}

/** The text of every entry, by its path. */
export async function readEntries<Entry extends { path: string }>(archive: {
  entries: readonly Entry[];
  read(entry: Entry): Promise<Uint8Array>;
}): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  for (const entry of archive.entries) files[entry.path] = new TextDecoder().decode(await archive.read(entry));
  return files;
}

/** A source of `size` bytes that fails the test if it is read. */
export function unreadable(size: number): { size: number; read(): never } {
  return { size, read: () => expect.fail('a content was read') };
}

/** A source over `bytes` that notes how far it has been read. */
export function watched(bytes: Uint8Array): {
  size: number;
  furthest: number;
  read(offset: number, length: number): Uint8Array;
} {
  return {
    size: bytes.length,
    furthest: 0,
    read(offset, length) {
      this.furthest = Math.max(this.furthest, offset + length);
      return bytes.subarray(offset, offset + length);
    },
  };
}
