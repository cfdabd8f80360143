// Hands over to another Node program.
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './workspace.mjs';

/**
 * Starts Node, and ends with its exit code.
 * @param {string[]} nodeArgs
 * @param {string} [cwd]
 */
export function start(nodeArgs, cwd) {
  const child = spawn(process.execPath, nodeArgs, { cwd, stdio: 'inherit' });
  // Ctrl-C reaches the child by itself. Staying until it has cleaned up keeps the prompt from coming back early.
  process.on('SIGINT', () => {});
  process.on('SIGTERM', () => child.kill());
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

/**
 * The same for one of the workspace's TypeScript programs. The workspace must be installed.
 * @param {string} path from the root
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function startTypeScript(path, args, cwd) {
  const loader = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  start(['--import', loader, join(ROOT, path), ...args], cwd);
}
