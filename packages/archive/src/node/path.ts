import { fileURLToPath } from 'node:url';
import { invalidArgument } from '@x/contract';

/** A path on disk, or a `file:` URL. */
export type PathLike = string | URL;

export function toPath(format: string, name: string, value: PathLike): string {
  const path = value instanceof URL && value.protocol === 'file:' ? fileURLToPath(value) : value;
  if (typeof path !== 'string' || !path || path.includes('\0')) {
    throw invalidArgument(format, name, 'a path or a file: URL', value);
  }
  return path;
}
