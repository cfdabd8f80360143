// `compress` and `decompress` for bundles, which hold the libraries that they call.
import type { Bytes, BytesLike, LimitOptions } from '@x/contract';
import type { Library } from '@x/kernel/library';
import { decompressWith } from './decode';
import decoderScript from './decoder-script';
import decoderWasm from './decoder-wasm';
import { compressWith } from './encode';
import encoderWasm from './encoder-wasm';
import type { CompressOptions } from './options';

const ENCODER: Library = { wasm: () => encoderWasm };
const DECODER: Library = { wasm: () => decoderWasm, script: decoderScript };

/** Encodes `data` as a Zstandard frame that states its size, in a new buffer. Each 512 MiB gets a frame of its own. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return compressWith(ENCODER, data, options);
}

/** Decodes all the frames of a Zstandard file into one new buffer, and verifies their checksums. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  return decompressWith(DECODER, data, options);
}
