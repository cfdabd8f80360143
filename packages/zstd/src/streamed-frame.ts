// Decodes a frame block by block, by libzstd's streaming decoder as `zstddec` builds it. The much smaller `fzstd` checks
// neither a match's distance nor a block's size, so it can return wrong bytes for a damaged file.
import type { ByteReader } from '@x/bitio';
import { type Binding, heapOf, type LibraryExports, outOfMemory, type Use } from '@x/kernel/library';
import type { Steps } from '@x/streams/steps';
import { faultOf, wrongSize } from './faults';
import { BLOCK_HEADER_SIZE, type FrameStart, MAX_BLOCK, readParts } from './frame';
import { FORMAT } from './options';

export interface StreamingExports extends LibraryExports {
  ZSTD_createDCtx(): number;
  /** Below 0 for an error. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
  ZSTD_freeDCtx(context: number): void;
  malloc(size: number): number;
  free(address: number): void;
}

export const STREAMING: Binding<StreamingExports> = {
  format: FORMAT,
  task: 'decoding',
  start: (instantiate) => instantiate({ env: { emscripten_notify_memory_growth() {} } }) as StreamingExports,
};

/** libzstd's own bound, which this build has no call to raise. */
export const MAX_STREAMED_WINDOW = 134217728;

/** A `ZSTD_inBuffer` and a `ZSTD_outBuffer`: each an address, a size and a position. */
const STRUCT_SIZE = 12;
const SOURCE_SIZE = BLOCK_HEADER_SIZE + MAX_BLOCK;
/** One byte more than a block can fill, so that a single call decodes it. */
const TARGET_SIZE = MAX_BLOCK + 1;

/** The output is yielded as views of the library's memory. */
export function* decodeStreamed(use: Use<StreamingExports>, input: ByteReader, frame: FrameStart): Steps {
  const [context, structs] = use((run) => [
    run.ZSTD_createDCtx(),
    run.malloc(2 * STRUCT_SIZE + SOURCE_SIZE + TARGET_SIZE),
  ]);
  const source = structs + 2 * STRUCT_SIZE;
  const target = source + SOURCE_SIZE;
  let produced = 0;

  const feed = (part: Uint8Array) =>
    use((run) => {
      const fields = (): Uint32Array => new Uint32Array(run.memory.buffer, structs, 6);
      heapOf(run, source, part.length).set(part);
      fields().set([source, part.length, 0, target, TARGET_SIZE, 0]);
      const status = run.ZSTD_decompressStream(context, structs + STRUCT_SIZE, structs);
      // Only the first window of output can refer to a dictionary.
      if (status < 0) throw faultOf(-status, frame.offset, produced <= frame.windowSize);
      const [, , , , , size] = fields();
      produced += size;
      return heapOf(run, target, size);
    });

  try {
    if (!context || !structs) throw outOfMemory(STREAMING);
    feed(frame.bytes);
    for (const part of readParts(input, frame)) yield typeof part === 'number' ? part : feed(part.bytes);
    // libzstd does not compare the sizes after an empty last block.
    if (produced !== (frame.size ?? produced)) throw wrongSize(frame.offset);
  } finally {
    use((run) => {
      run.free(structs);
      run.ZSTD_freeDCtx(context);
    });
  }
}
