// Decodes a frame block by block, by libzstd's streaming decoder as `zstddec` builds it. The much smaller `fzstd` checks
// neither a match's distance nor a block's size, so it can return wrong bytes for a damaged file.
import type { ByteReader } from '@x/bitio';
import { type Binding, type LibraryExports, outOfMemory, type Use } from '@x/kernel/library';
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
const POSITION_OFFSET = 8;
const SOURCE_SIZE = BLOCK_HEADER_SIZE + MAX_BLOCK;
/** One byte more than a block can fill, so that a single call decodes it. */
const TARGET_SIZE = MAX_BLOCK + 1;

interface Views {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly words: Uint32Array;
}

/** Making views takes as long as decoding a small frame, so each instance keeps its own. */
const keptViews = /* @__PURE__ */ new WeakMap<StreamingExports, Views>();

function viewsOf(run: StreamingExports): Views {
  const { buffer } = run.memory;
  let views = keptViews.get(run);
  // A memory that has grown has a new buffer.
  if (views?.bytes.buffer !== buffer) {
    views = { bytes: new Uint8Array(buffer), words: new Uint32Array(buffer) };
    keptViews.set(run, views);
  }
  return views;
}

function setStruct(words: Uint32Array, struct: number, address: number, size: number): void {
  words[struct >>> 2] = address;
  words[(struct + 4) >>> 2] = size;
  words[(struct + POSITION_OFFSET) >>> 2] = 0;
}

/** The output is yielded as views of the library's memory. */
export function* decodeStreamed(use: Use<StreamingExports>, input: ByteReader, frame: FrameStart): Steps {
  const context = use((run) => run.ZSTD_createDCtx());
  const structs = use((run) => run.malloc(2 * STRUCT_SIZE + SOURCE_SIZE + TARGET_SIZE) >>> 0);
  const source = structs + 2 * STRUCT_SIZE;
  const target = source + SOURCE_SIZE;
  let produced = 0;

  const feed = (part: Uint8Array) =>
    use((run) => {
      const { bytes, words } = viewsOf(run);
      bytes.set(part, source);
      setStruct(words, structs, source, part.length);
      setStruct(words, structs + STRUCT_SIZE, target, TARGET_SIZE);
      const status = run.ZSTD_decompressStream(context, structs + STRUCT_SIZE, structs);
      // Only the first window of output can refer to a dictionary.
      if (status < 0) throw faultOf(-status, frame.offset, produced <= frame.windowSize);
      const after = viewsOf(run);
      const size = after.words[(structs + STRUCT_SIZE + POSITION_OFFSET) >>> 2];
      produced += size;
      return after.bytes.subarray(target, target + size);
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
