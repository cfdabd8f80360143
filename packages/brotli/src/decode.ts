// The decoder of `brotli-dec-wasm`, called as its wasm-bindgen glue would call it.

import { toBytes } from '@x/bitio';
import { gatherWritten, type Write } from '@x/bitio/gather';
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { type Binding, heapOf, type Library, type LibraryExports, withLibrary } from '@x/kernel/library';
import wasm from 'brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm?wasm';
import { brotliFault, checkEnd, checkWindow, cutShort } from './checks';
import { FORMAT } from './options';

interface Exports extends LibraryExports {
  brotlidecstream_new(): number;
  /** Frees `input`. */
  brotlidecstream_dec(
    stream: number,
    input: number,
    size: number,
    room: number,
  ): [result: number, error: number, hasFailed: number];
  __wbg_brotlidecstream_free(stream: number, isShared: 0): void;
  __wbg_get_brotlistreamresult_code(result: number): number;
  __wbg_get_brotlistreamresult_input_offset(result: number): number;
  __wbg_get_brotlistreamresult_buf(result: number): [address: number, size: number];
  __wbg_brotlistreamresult_free(result: number, isShared: 0): void;
  __wbindgen_start(): void;
  __wbindgen_externrefs: WebAssembly.Table;
  __externref_table_dealloc(index: number): void;
  __wbindgen_malloc(size: number, alignment: 1): number;
  __wbindgen_free(address: number, size: number, alignment: 1): void;
}

const DONE = 1;
const INPUT_STEP = 0x8000;
const OUTPUT_STEP = 0x20000;

const LIBRARY: Library = { wasm: () => wasm };

const DECODER: Binding<Exports> = {
  format: FORMAT,
  task: 'decoding',
  start(instantiate) {
    const glue = {
      // Where the glue would make an `Error`, the reference decoder's number for it is enough.
      __wbg_Error_83742b46f01ce22d: (address: number, size: number) =>
        Number(new TextDecoder().decode(heapOf(run, address, size)).match(/\d+/)),
      __wbindgen_init_externref_table: () => run.__wbindgen_externrefs.grow(4),
    };
    const run = instantiate({ './brotli_dec_wasm_bg.js': glue }) as Exports;
    run.__wbindgen_start();
    return run;
  },
};

/** Gives the stream a piece of input and `write` what comes out. Returns the stream's status, and the bytes in and out. */
function step(run: Exports, stream: number, piece: Uint8Array, write: Write): number[] {
  const address = run.__wbindgen_malloc(piece.length, 1);
  heapOf(run, address, piece.length).set(piece);
  const [result, error, hasFailed] = run.brotlidecstream_dec(stream, address, piece.length, OUTPUT_STEP);
  if (hasFailed) {
    const errorNumber = run.__wbindgen_externrefs.get(error);
    run.__externref_table_dealloc(error);
    throw brotliFault(errorNumber);
  }
  const [output, size] = run.__wbg_get_brotlistreamresult_buf(result);
  try {
    write(heapOf(run, output, size));
    return [run.__wbg_get_brotlistreamresult_code(result), run.__wbg_get_brotlistreamresult_input_offset(result), size];
  } finally {
    run.__wbindgen_free(output, size, 1);
    run.__wbg_brotlistreamresult_free(result, 0);
  }
}

function decodeStream(run: Exports, input: Uint8Array, write: Write): void {
  const stream = run.brotlidecstream_new();
  try {
    let consumed = 0;
    for (;;) {
      const piece = input.subarray(consumed, consumed + INPUT_STEP);
      const [status, used, size] = step(run, stream, piece, write);
      consumed += used;
      if (status === DONE) break;
      if (!piece.length && !size) throw cutShort(input);
    }
    checkEnd(input, consumed);
  } finally {
    run.__wbg_brotlidecstream_free(stream, 0);
  }
}

/** Decodes a Brotli stream into a new buffer. Bytes after the stream are `CORRUPT`. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const input = toBytes(FORMAT, data);
  checkWindow(input);
  return withLibrary(DECODER, LIBRARY, (run) =>
    gatherWritten(FORMAT, input.length, maxOutputSize, (write) => decodeStream(run, input, write)),
  );
}
