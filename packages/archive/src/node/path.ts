import { fileURLToPath } from 'node:url';
import { invalidArgument, show } from '@x/contract';

/** A path on disk, or a `file:` URL. */
export type PathLike = string | URL;

/** By name, since `instanceof` misses the URL of another realm, such as jsdom's. */
export function isUrl(value: unknown): value is URL {
  return show(value) === 'URL';
}

export function toPath(format: string, name: string, value: PathLike): string {
  const path = isUrl(value) && value.protocol === 'file:' ? fileURLToPath(value.href) : value;
  if (typeof path !== 'string' || !path || path.includes('\0')) {
    throw invalidArgument(format, name, 'a path or a file: URL', value);
  }
  return path;
}
