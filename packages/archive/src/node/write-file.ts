import fs from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { promisify } from 'node:util';
import { type Chunks, MIN_BACKGROUND_WRITE, writeAndClose, writeAndCloseAtOnce } from './write-chunks';
import { writePipe } from './write-pipe';

export interface WriteFileOptions {
  /** With `false`, an existing file is refused with `EEXIST`. `true` by default. */
  overwrite?: boolean;
  /** Whether the new bytes reach the disk before they replace an existing file. `true` by default. */
  flush?: boolean;
  /** The permissions of a new file, before the umask. A replaced file keeps its own. */
  mode?: number;
  signal?: AbortSignal;
  /** Is first offered the new, empty file. If it answers that it has written all of it, the chunks are not used. */
  shortcut?: (fd: number) => Promise<boolean>;
}

/** The error that Node raises for `open(file, 'wx')`, for when we find out first. */
export function alreadyExists(file: string): NodeJS.ErrnoException {
  return Object.assign(new Error(`EEXIST: file already exists, open '${file}'`), {
    code: 'EEXIST',
    syscall: 'open',
    path: file,
  });
}

/** Node names no file in an error of writing, such as a full disk. */
function aboutFile(error: unknown, file: string): unknown {
  const fault = error as NodeJS.ErrnoException | undefined;
  if (fault?.syscall && ['write', 'fsync', 'close'].includes(fault.syscall)) fault.path ??= file;
  return error;
}

/** `path` as the system finds it from `folder`. `resolve` takes `link/..` to be nothing, and only Windows agrees. */
function locate(folder: string, path: string): string {
  if (process.platform === 'win32') return resolve(folder, path);
  return isAbsolute(path) ? path : `${folder}/${path}`;
}

/** Short, so that it fits wherever the file's own name does. */
function temporaryBeside(file: string): string {
  return locate(dirname(file), `.xcodec-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Removes a file of ours, without hiding the error that made it useless. */
function discard(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {}
}

function moveOver(temporary: string, file: string): void {
  try {
    fs.renameSync(temporary, file);
  } catch (error) {
    // Windows does not replace a file that is open, as the archive being edited is, but lets it be moved aside.
    if (process.platform !== 'win32' || !fs.existsSync(file)) throw error;
    const aside = temporaryBeside(file);
    fs.renameSync(file, aside);
    try {
      fs.renameSync(temporary, file);
    } catch {
      fs.renameSync(aside, file);
      throw error;
    }
    discard(aside);
  }
}

/** Unlike a rename, a link fails if the name was taken meanwhile. FAT and some network drives have no links. */
function moveToFreeName(temporary: string, file: string): void {
  try {
    fs.linkSync(temporary, file);
  } catch {
    if (fs.existsSync(file)) throw alreadyExists(file);
    fs.renameSync(temporary, file);
    return;
  }
  discard(temporary);
}

/** Where writing to `file` lands: past its symbolic links, even when the last leads to no file yet. */
function followLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return followLinks(locate(dirname(file), fs.readlinkSync(file)));
}

/** Gives a new file the owner and permissions of the one it replaces, as far as we may and the drive can. */
function takeOver(fd: number, old: fs.Stats): void {
  try {
    fs.fchmodSync(fd, old.mode & 0o777);
    fs.fchownSync(fd, old.uid, old.gid);
  } catch {}
}

const unfinished = /* @__PURE__ */ new Set<string>();
const discardUnfinished = (): void => unfinished.forEach(discard);

/** Has `file` removed if the process exits first. The result calls that off. */
function discardOnExit(file: string): () => void {
  if (!unfinished.size) process.on('exit', discardUnfinished);
  unfinished.add(file);
  return () => {
    unfinished.delete(file);
    if (!unfinished.size) process.off('exit', discardUnfinished);
  };
}

async function* unless(isDone: () => Promise<boolean>, chunks: Chunks): AsyncGenerator<Uint8Array> {
  if (!(await isDone())) yield* ArrayBuffer.isView(chunks) ? [chunks] : chunks;
}

/**
 * Writes to a temporary file beside `file`, and renames it. After a failure or an abort the old file is whole and
 * the temporary one is gone. Symbolic links are followed and permissions kept. A device or a pipe is written directly.
 */
export async function writeFileAtomically(
  file: string,
  chunks: Chunks,
  { overwrite = true, flush = true, mode = 0o666, signal, shortcut }: WriteFileOptions = {},
): Promise<void> {
  signal?.throwIfAborted();
  const found = fs.lstatSync(file, { throwIfNoEntry: false });
  const old = found?.isSymbolicLink() ? fs.statSync(file, { throwIfNoEntry: false }) : found;
  if (!overwrite && (old?.isFile() || old?.isBlockDevice())) throw alreadyExists(file);
  if (signal && old?.isFIFO()) return writePipe(file, chunks, signal);
  if (old && !old.isFile()) {
    const fd = await promisify(fs.open)(file, 'w');
    return writeAndClose(fd, chunks, { isRegular: false, signal }).catch((error) => {
      throw aboutFile(error, file);
    });
  }
  // A rename would replace even a read-only file.
  if (old) fs.accessSync(file, fs.constants.W_OK);
  const path = locate(process.cwd(), file);
  const target = found === old ? path : followLinks(path);
  const temporary = temporaryBeside(target);
  const finished = discardOnExit(temporary);
  try {
    const fd = fs.openSync(temporary, 'wx', (old?.mode ?? mode) & 0o777);
    if (old) takeOver(fd, old);
    await writeAndClose(fd, shortcut ? unless(() => shortcut(fd), chunks) : chunks, {
      flush: flush && old !== undefined,
      signal,
    });
    signal?.throwIfAborted();
    (overwrite ? moveOver : moveToFreeName)(temporary, target);
  } catch (error) {
    discard(temporary);
    const fault = error as NodeJS.ErrnoException | undefined;
    // The caller never heard of the temporary name.
    if (fault?.path === temporary) {
      Object.assign(fault, { path: file, message: fault.message.replace(temporary, () => file) });
    }
    throw aboutFile(error, file);
  } finally {
    finished();
  }
}

/** Writes a file under its own name, and removes it after a failure. False, with nothing done, if the name is taken. */
export async function writeNewFile(file: string, chunks: Chunks, mode?: number): Promise<boolean> {
  let fd: number;
  try {
    // With `x`, not even a dangling symbolic link is followed.
    fd = fs.openSync(file, 'wx', mode);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
  const isBrief = ArrayBuffer.isView(chunks) && chunks.length < MIN_BACKGROUND_WRITE;
  // The process cannot exit in the middle of a write that does not wait.
  const finished = isBrief ? undefined : discardOnExit(file);
  try {
    if (isBrief) writeAndCloseAtOnce(fd, chunks);
    else await writeAndClose(fd, chunks, {});
    return true;
  } catch (error) {
    discard(file);
    throw aboutFile(error, file);
  } finally {
    finished?.();
  }
}
