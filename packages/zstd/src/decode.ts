// Frame by frame through libzstd's streaming decoder, as `zstddec` builds it.

import { ByteReader, toBytes } from '@x/bitio';
import { gatherWritten, type Write } from '@x/bitio/gather';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkLimit,
  LIMIT_OPTIONS,
  type LimitOptions,
  readOptions,
  truncated,
} from '@x/contract';
import { type Binding, heapOf, type Library, type LibraryExports, outOfMemory, withLibrary } from '@x/kernel/library';
import { type Header, parseHeader, passSkippable } from './header';
import { FORMAT } from './options';

interface Exports extends LibraryExports {
  ZSTD_createDCtx(): number;
  /** 0 once a frame is whole and flushed, and below 0 for an error. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
  ZSTD_freeDCtx(context: number): void;
  malloc(size: number): number;
  free(address: number): void;
}

const DECODER: Binding<Exports> = {
  format: FORMAT,
  task: 'decoding',
  start: (instantiate) => instantiate({ env: { emscripten_notify_memory_growth() {} } }) as Exports,
};

/** libzstd's own bound, which this build has no call to raise. */
const MAX_WINDOW = 134217728;
const STEP = 0x20000;
/** A `ZSTD_inBuffer` and a `ZSTD_outBuffer`: each an address, a size and a position. */
const STRUCT_SIZE = 12;

// From zstd_errors.h.
const RESERVED_BIT = 14;
const CHECKSUM_WRONG = 22;
const NO_MEMORY = 64;

function faultOf(error: number, offset: number): CodecError {
  if (error === NO_MEMORY) return outOfMemory(DECODER);
  if (error === CHECKSUM_WRONG)
    return new CodecError('CHECKSUM', FORMAT, 'a frame does not match its checksum', offset);
  if (error === RESERVED_BIT) return new CodecError('UNSUPPORTED', FORMAT, 'a frame sets a reserved bit', offset);
  return new CodecError('CORRUPT', FORMAT, `a frame has a damaged block (libzstd error ${error})`, offset);
}

function checkFrame({ windowSize, dictionaryId }: Header, offset: number): void {
  if (dictionaryId) {
    const message = `a frame needs dictionary ${dictionaryId}, and dictionaries are not supported`;
    throw new CodecError('DICTIONARY_REQUIRED', FORMAT, message, offset);
  }
  if (windowSize > MAX_WINDOW) {
    throw new CodecError(
      'LIMIT',
      FORMAT,
      `a frame's window must be at most 128 MiB, found ${windowSize} bytes`,
      offset,
    );
  }
}

function decodeFrames(run: Exports, bytes: Uint8Array, maxOutputSize: number, write: Write): void {
  const context = run.ZSTD_createDCtx();
  const structs = run.malloc(2 * STRUCT_SIZE + 2 * STEP);
  const source = structs + 2 * STRUCT_SIZE;
  const target = source + STEP;
  const fields = (): Uint32Array => new Uint32Array(run.memory.buffer, structs, 6);
  const input = new ByteReader(FORMAT, bytes);
  let produced = 0;
  // The part of the input that is in the library's memory. Small frames share one copy.
  let loadedStart = 0;
  let loadedEnd = 0;

  function decodeFrame(start: number): void {
    input.at = start;
    for (let status = 1; status; ) {
      if (input.at >= loadedEnd) {
        loadedStart = input.at;
        loadedEnd = Math.min(bytes.length, loadedStart + STEP);
        heapOf(run, source, STEP).set(bytes.subarray(loadedStart, loadedEnd));
      }
      fields().set([source, loadedEnd - loadedStart, input.at - loadedStart, target, STEP, 0]);
      status = run.ZSTD_decompressStream(context, structs + STRUCT_SIZE, structs);
      if (status < 0) throw faultOf(-status, start);
      const [, , position, , , size] = fields();
      input.at = loadedStart + position;
      produced += size;
      write(heapOf(run, target, size));
      if (status && !input.available && size < STEP) throw truncated(FORMAT, 'the rest of a frame', bytes.length);
    }
  }

  try {
    if (!context || !structs) throw outOfMemory(DECODER);
    passSkippable(input);
    while (input.available || !bytes.length) {
      const start = input.at;
      const header = parseHeader(input);
      checkLimit(FORMAT, produced + (header.size ?? 0), maxOutputSize);
      checkFrame(header, start);
      decodeFrame(start);
      passSkippable(input);
    }
  } finally {
    run.free(structs);
    run.ZSTD_freeDCtx(context);
  }
}

export function decompressWith(library: Library, data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const input = toBytes(FORMAT, data);
  return withLibrary(DECODER, library, (run) =>
    gatherWritten(FORMAT, input.length, maxOutputSize, (write) => decodeFrames(run, input, maxOutputSize, write)),
  );
}
