import fs from 'node:fs';

/** Whether standard input, output or error is a terminal. Node's `tty` is loaded only if it may be. */
export function isTerminal(fd: 0 | 1 | 2): boolean {
  return fs.fstatSync(fd).isCharacterDevice() && (require('node:tty') as typeof import('node:tty')).isatty(fd);
}
