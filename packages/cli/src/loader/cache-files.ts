// The files of the code cache: where they are, and which of them can be trusted.
import fs from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';

/** What an earlier run learnt of one module. */
export interface Compiled {
  /** Tells the module's file from any other, and from itself once changed. V8 checks only the source's length. */
  stamp: string;
  /** The path of each name that it has required. */
  paths: Record<string, string>;
  bytecode?: Buffer;
}

export function stampOf(file: string): string {
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
  return [process.version, process.arch, file, ino, size, mtimeMs, ctimeMs].join(' ');
}

/** Bytecode is run unchecked, so it is taken only from what no other user can have written. */
function isOurs({ uid, mode }: fs.Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && !(mode & 0o022));
}

/** The user's own place for caches: a folder that exists, and the path from there to ours. */
function cachePlace(): [base: string | undefined, rest: string] {
  const { LOCALAPPDATA, XDG_CACHE_HOME, HOME } = process.env;
  if (process.platform === 'win32') return [LOCALAPPDATA, 'xcodec/Cache'];
  if (XDG_CACHE_HOME) return [XDG_CACHE_HOME, 'xcodec'];
  return [HOME, process.platform === 'darwin' ? 'Library/Caches/xcodec' : '.cache/xcodec'];
}

/** The folder for one command's files. `undefined` where there is to be no cache. */
export function cacheFolder(command: string): string | undefined {
  const [base, rest] = cachePlace();
  const { bun, deno } = process.versions;
  if (!base || !isAbsolute(base) || bun || deno || process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  try {
    // Under `sudo` it may be another user's, who could not remove what we put there.
    if (process.geteuid && fs.statSync(base).uid !== process.geteuid()) return undefined;
    const folder = join(base, rest, command);
    const found = [dirname(folder), folder].map((path) => fs.statSync(path, { throwIfNoEntry: false }));
    return found.every((stats) => !stats || isOurs(stats)) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** The file is judged once it is open, so that no other can be put in its place. */
function readIfOurs(file: string): Buffer {
  const fd = fs.openSync(file, 'r');
  try {
    return isOurs(fs.fstatSync(fd)) ? fs.readFileSync(fd) : Buffer.alloc(0);
  } finally {
    fs.closeSync(fd);
  }
}

/** A cache file is a line of JSON, and then the bytecode. */
export function readCompiled(cacheFile: string, stamp: string): Compiled {
  try {
    const saved = readIfOurs(cacheFile);
    const end = saved.indexOf('\n');
    const head: Compiled = JSON.parse(saved.toString('utf8', 0, end));
    if (head.stamp === stamp) return { ...head, bytecode: saved.subarray(end + 1) };
  } catch {
    // It is made anew.
  }
  return { stamp, paths: {} };
}

export function saveCompiled(cacheFile: string, { bytecode, ...head }: Required<Compiled>): void {
  const temporary = `${cacheFile}.${process.pid}`;
  const content = Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), bytecode]);
  try {
    fs.mkdirSync(dirname(cacheFile), { recursive: true, mode: 0o700 });
    fs.writeFileSync(temporary, content, { flag: 'wx', mode: 0o600, flush: true });
    fs.renameSync(temporary, cacheFile);
  } catch {
    // Without a cache the command is only slower.
    if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
  }
}
