// Files are read synchronously, a step at a time: through the thread pool, each call costs more than a small file does.
import fs from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { CodecError, show } from '@x/contract';
import { closedError } from '../entry';
import { type Reader, sourceOf } from '../source';
import type { Archive, ArchiveSource } from '../types';
import { isUrl, type PathLike, toPath } from './path';

/** What an archive is opened from in Node. A file handle stays its owner's to close. */
export type FileSource = ArchiveSource | PathLike | FileHandle;

/** Node takes no single read of 2 GiB. */
const MAX_READ = 0x40000000;

/** Fills `target` from `offset`, in as many reads as it takes. False if the file ends first. */
export function readFully(fd: number, target: Uint8Array, offset: number): boolean {
  for (let done = 0; done < target.length; ) {
    const count = fs.readSync(fd, target, done, Math.min(target.length - done, MAX_READ), offset + done);
    if (!count) return false;
    done += count;
  }
  return true;
}

/** Opening a pipe would otherwise wait for a writer. The flag means nothing to a regular file. */
export function openForReading(file: string): number {
  return fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
}

const nameOf = (file: string | undefined): string => (file === undefined ? 'the file handle' : show(file));

/** The size of a regular file. A pipe or a device has none, and cannot be read by offset. */
export function sizeOfFile(format: string, file: string | undefined, stats: fs.Stats): number {
  if (stats.isFile()) return stats.size;
  const found = stats.isDirectory() ? 'a folder' : 'a pipe, socket or device';
  throw new CodecError('INVALID_ARGUMENT', format, `expected ${nameOf(file)} to be a regular file, found ${found}`);
}

function fileSource(
  format: string,
  file: string | undefined,
  handle: { readonly fd: number },
  close?: () => void,
): ArchiveSource {
  const descriptor = (): number => {
    if (handle.fd < 0) throw closedError(format);
    return handle.fd;
  };
  const size = sizeOfFile(format, file, fs.fstatSync(descriptor()));
  const reader: Reader = {
    size,
    file: { size, descriptor },
    readInto(target, offset) {
      if (readFully(descriptor(), target, offset)) return;
      throw new CodecError('TRUNCATED', format, `${nameOf(file)} has become shorter since it was opened`, offset);
    },
    close,
  };
  return sourceOf(format, reader);
}

function isFileHandle(source: unknown): source is FileHandle {
  const handle = source as Partial<FileHandle> | undefined;
  return typeof handle?.fd === 'number' && typeof handle.stat === 'function';
}

/** Calls `open` with `source` in a form that it takes. A path is closed with the archive, or at once if `open` fails. */
export async function withSource<Opened extends Archive>(
  format: string,
  source: FileSource,
  open: (source: ArchiveSource) => Promise<Opened>,
): Promise<Opened> {
  if (isFileHandle(source)) return open(fileSource(format, undefined, source));
  if (typeof source !== 'string' && !isUrl(source)) return open(source);
  const file = toPath(format, 'source', source);
  const handle = { fd: openForReading(file) };
  const close = (): void => {
    // The number may soon be another file's.
    const { fd } = handle;
    handle.fd = -1;
    if (fd >= 0) fs.closeSync(fd);
  };
  try {
    return await open(fileSource(format, file, handle, close));
  } catch (error) {
    close();
    throw error;
  }
}
