// Ways in which a file system lets us down.
import fs from 'node:fs';
import { onTestFinished, vi } from 'vitest';

export const systemError = (code) => Object.assign(new Error(code), { code });

export function intercept(name, replacement) {
  const original = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => replacement(original, ...args));
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Writes take at most `step` bytes each, and the disk is full after `room`. */
export function limitWrites({ step = Infinity, room = Infinity }) {
  let left = room;
  const { writeSync } = fs;
  const write = (fd, chunk, offset, length) => {
    if (!left) throw systemError('ENOSPC');
    const count = writeSync(fd, chunk, offset, Math.min(length, step, left));
    left -= count;
    return count;
  };
  intercept('writeSync', (_, ...args) => write(...args));
  intercept('write', (_, ...args) =>
    Promise.resolve()
      .then(() => write(...args))
      .then((count) => args.at(-1)(null, count), args.at(-1)),
  );
}

/** Returns the descriptors that are opened from now on and not closed. */
export function trackDescriptors() {
  const open = new Set();
  intercept('openSync', (openSync, ...args) => {
    const fd = openSync(...args);
    open.add(fd);
    return fd;
  });
  for (const name of ['closeSync', 'close']) {
    intercept(name, (close, fd, ...rest) => {
      open.delete(fd);
      return close(fd, ...rest);
    });
  }
  return open;
}
