// Node parses all that it imports, and libzstd is a megabyte of text. So there it is required on first use.
import { createRequire } from 'node:module';
import type { Bytes, BytesLike, LimitOptions } from '@x/bitio';
import type { CompressOptions } from './options';

let loaded: typeof import('./index') | undefined;

function load(): typeof import('./index') {
  loaded ??= createRequire(import.meta.url ?? __filename)('./index.cjs') as typeof import('./index');
  return loaded;
}

/** Encodes `data` as a Zstandard frame that states its size, in a new buffer. Each 512 MiB gets a frame of its own. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return load().compress(data, options);
}

/** Decodes all the frames of a Zstandard file into one new buffer, and verifies their checksums. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  return load().decompress(data, options);
}
