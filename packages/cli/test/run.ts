// Runs the built command as a user does, in a folder of its own for each test.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterEach, beforeEach, expect } from 'vitest';

const COMMAND = resolve('dist/xcodec.js');
const CACHE = resolve('node_modules/.cache');
fs.mkdirSync(CACHE, { recursive: true });
// Loading extra certificates would double the time of every start.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, TERM: 'xterm', XDG_CACHE_HOME: CACHE };

let folder = '';
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'xcodec-cli-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

export const at = (name) => join(folder, name);
export const get = (name) => new Uint8Array(fs.readFileSync(at(name)));
export const getText = (name) => fs.readFileSync(at(name), 'utf8');

export function put(files) {
  for (const [name, content] of Object.entries<string | Uint8Array>(files)) {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  }
}

/** Every file below `name`, hidden ones too. */
export function tree(name = '.') {
  const paths = fs.readdirSync(at(name), { recursive: true }) as string[];
  return paths
    .filter((path) => !fs.lstatSync(join(at(name), path)).isDirectory())
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}

const split = (args) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);

export function xcodec(args, input?, nodeFlags: string[] = []) {
  const options = { cwd: folder, env, input, maxBuffer: Infinity, timeout: 100_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, COMMAND, ...split(args)], options);
  return { status, bytes: new Uint8Array(stdout), text: stdout.toString(), stderr: stderr.toString() };
}

/** Runs with files for standard input or output, as the shell's `<` and `>` do. */
export function redirected(args, { from, to }: { from?: string; to?: string }) {
  const stdio = [
    from ? fs.openSync(at(from), 'r') : 'ignore',
    to ? fs.openSync(at(to), 'w') : 'ignore',
    'pipe',
  ] as const;
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, ...split(args)], {
    cwd: folder,
    env,
    stdio: [...stdio],
  });
  for (const fd of stdio) if (typeof fd === 'number') fs.closeSync(fd);
  return { status, stderr: stderr.toString() };
}

export function succeed(args, input?, nodeFlags?) {
  const result = xcodec(args, input, nodeFlags);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** Expects the exit code, one line on standard error, and no file added or removed. */
export function fail(args, status, message, input?) {
  const before = tree();
  const result = xcodec(args, input);
  expect(result.stderr).toMatch(/^.+\n$/);
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
  expect(tree()).toEqual(before);
  return result;
}

export function start(args, nodeFlags: string[] = []) {
  return spawn(process.execPath, [...nodeFlags, COMMAND, ...split(args)], { cwd: folder, env });
}

/** util-linux's `script` lends a terminal. */
export const hasTerminal = spawnSync('script', ['--version']).stdout?.includes('util-linux') ?? false;

/** Runs a shell line, in which `xcodec` is the command, with a terminal on all three streams. */
export function inTerminal(line) {
  const script = `xcodec() { '${process.execPath}' '${COMMAND}' "$@"; }; ${line}`;
  const options = { cwd: folder, env: { ...env, SHELL: '/bin/sh' }, timeout: 100_000 };
  const { status, stdout } = spawnSync('script', ['-qec', script, '/dev/null'], options);
  return { status, screen: stdout.toString() };
}
