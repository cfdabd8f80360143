// `compress` and `decompress` for Node. It parses all that it imports, and libzstd is a megabyte of text, so each part
// is required on first use.
import { createRequire } from 'node:module';
import type { Bytes, BytesLike, LimitOptions } from '@x/contract';
import type { Library } from '@x/kernel/library';
import { decompressWith } from './decode';
import { compressWith } from './encode';
import type { CompressOptions } from './options';

/** One of the `imports` of package.json. */
function load<Part>(name: string): Part {
  return createRequire(import.meta.url ?? __filename)(name).default;
}

const ENCODER: Library = { wasm: () => load('#encoder-wasm') };
const DECODER: Library = {
  wasm: () => load('#decoder-wasm'),
  script: (imports) => load<NonNullable<Library['script']>>('#decoder-script')(imports),
};

/** Encodes `data` as a Zstandard frame that states its size, in a new buffer. Each 512 MiB gets a frame of its own. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return compressWith(ENCODER, data, options);
}

/** Decodes all the frames of a Zstandard file into one new buffer, and verifies their checksums. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  return decompressWith(DECODER, data, options);
}
