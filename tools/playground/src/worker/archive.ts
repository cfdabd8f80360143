// A worker holds one open archive, and reads of it only the ranges that are asked for.

import { safePath } from '@x/archive/safe-path';
import { openArchive } from '@x/codecs';
import { makeZip } from 'client-zip';

export interface Listed {
  /** The entry's place in the archive's table. Paths need not be unique. */
  index: number;
  path: string;
  size: number;
}

let archive: Awaited<ReturnType<typeof openArchive>>;

/** `new Response(stream).blob()` would replace a stream's error with "Failed to fetch". */
async function collect(stream: ReadableStream<Uint8Array>): Promise<Blob> {
  const parts: Blob[] = [];
  await stream.pipeTo(new WritableStream({ write: (chunk) => void parts.push(new Blob([chunk as BlobPart])) }));
  return new Blob(parts);
}

export async function listEntries(file: Blob, format: string, options: object): Promise<Listed[]> {
  archive = await openArchive(file, { ...options, format } as Parameters<typeof openArchive>[1]);
  return archive.entries.map(({ path, size }, index) => ({ index, path, size }));
}

export function readEntry(index: number): Promise<Blob> {
  return collect(archive.stream(archive.entries[index]));
}

export function zipEntries(indices: number[]): Promise<Blob> {
  function* members(): Generator<{ name: string; input: ReadableStream<Uint8Array> }> {
    for (const index of indices) {
      const entry = archive.entries[index];
      yield { name: safePath(entry.path), input: archive.stream(entry) };
    }
  }
  return collect(makeZip(members()));
}
