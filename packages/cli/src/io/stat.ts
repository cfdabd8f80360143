import fs from 'node:fs';
import { codeOf } from '../errors';

/** What is at a path, if anything can be learnt. Whoever opens it reports why not. */
export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (!codeOf(error)) throw error;
    return undefined;
  }
}

/** Makes a folder and those above it, unless it is there. Windows refuses to make a drive's root, even then. */
export function makeFolder(path: string): void {
  if (!statOf(path)?.isDirectory()) fs.mkdirSync(path, { recursive: true });
}
