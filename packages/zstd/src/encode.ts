// libzstd's one-shot encoder, as `@bokuweb/zstd-wasm` builds it.
import { allocate, concat, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, levelNumber, readOptions } from '@x/contract';
import { xxhash64 } from '@x/crypto/xxhash64';
import { type Binding, heapOf, type Library, type LibraryExports, outOfMemory, withLibrary } from '@x/kernel/library';
import { DESCRIPTOR_OFFSET, HAS_CHECKSUM } from './header';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT, LEVELS } from './options';

interface Exports extends LibraryExports {
  construct(): void;
  compressBound(size: number): number;
  /** The size of the frame, or below 0 for an error. */
  compress(output: number, room: number, input: number, size: number, level: number): number;
  malloc(size: number): number;
  free(address: number): void;
}

const PAGE_SIZE = 0x10000;
const CHECKSUM_SIZE = 4;
/** The library's memory ends at 2 GiB, and must hold a frame, its data and the tables of the highest level. */
const MAX_FRAME = 0x20000000;

const ENCODER: Binding<Exports> = {
  format: FORMAT,
  task: 'encoding',
  start(instantiate) {
    const resizeHeap = (size: number): number => {
      run.memory.grow(Math.ceil(((size >>> 0) - run.memory.buffer.byteLength) / PAGE_SIZE));
      return 1;
    };
    // The names are minified. Those of the pinned version are in its dist/web/zstd.js.
    const { f, g, i, m, s, t } = instantiate({ a: { e: resizeHeap } }) as Record<string, never>;
    const run: Exports = { memory: f, construct: g, compressBound: i, compress: m, malloc: s, free: t };
    run.construct();
    return run;
  },
};

function encodeFrame(run: Exports, plain: Uint8Array, level: number, hasChecksum: boolean): Bytes {
  const room = run.compressBound(plain.length);
  const source = run.malloc(plain.length + room);
  if (!source) throw outOfMemory(ENCODER);
  const target = source + plain.length;
  let frame: Bytes;
  try {
    heapOf(run, source, plain.length).set(plain);
    const size = run.compress(target, room, source, plain.length, level);
    // With that much room and a valid level, only an allocation can fail.
    if (size < 0) throw outOfMemory(ENCODER);
    frame = allocate(FORMAT, size + (hasChecksum ? CHECKSUM_SIZE : 0));
    frame.set(heapOf(run, target, size));
  } finally {
    run.free(source);
  }
  if (hasChecksum) {
    // This build has no call that turns the checksum on.
    frame[DESCRIPTOR_OFFSET] |= HAS_CHECKSUM;
    viewOf(frame).setUint32(frame.length - CHECKSUM_SIZE, Number(xxhash64(FORMAT, plain) & 0xffffffffn), true);
  }
  return frame;
}

export function compressWith(library: Library, data: BytesLike, options?: CompressOptions): Bytes {
  const { level, contentChecksum } = readOptions(FORMAT, options, ENCODE_OPTIONS);
  const input = toBytes(FORMAT, data);
  const frames = withLibrary(ENCODER, library, (run) =>
    Array.from({ length: Math.ceil(input.length / MAX_FRAME) || 1 }, (_, i) =>
      encodeFrame(run, input.subarray(i * MAX_FRAME, (i + 1) * MAX_FRAME), levelNumber(level, LEVELS), contentChecksum),
    ),
  );
  return frames.length === 1 ? frames[0] : concat(FORMAT, frames);
}
