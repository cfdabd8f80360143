// The decoder of `brotli-dec-wasm`, called as its wasm-bindgen glue would call it.
import type { Decoder } from '@x/coder/decoder';
import { type Binding, heapOf, type Library, type LibraryExports, type Use } from '@x/kernel/library';
import wasm from 'brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm?wasm';
import { brotliFault } from './faults';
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
/** The library copies its input and its output in every call, so both are kept short. */
const INPUT_STEP = 0x8000;
const OUTPUT_STEP = 0x20000;

export const DECODER_LIBRARY: Library = { wasm: () => wasm };

export const DECODER: Binding<Exports> = {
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

/** One call of the library. Returns the stream's status, and the bytes in and out. */
function decodeSome(run: Exports, stream: number, piece: Uint8Array, room: Uint8Array): number[] {
  const address = run.__wbindgen_malloc(piece.length, 1);
  heapOf(run, address, piece.length).set(piece);
  const [result, error, hasFailed] = run.brotlidecstream_dec(stream, address, piece.length, room.length);
  if (hasFailed) {
    const errorNumber = run.__wbindgen_externrefs.get(error);
    run.__externref_table_dealloc(error);
    throw brotliFault(errorNumber);
  }
  const [output, size] = run.__wbg_get_brotlistreamresult_buf(result);
  room.set(heapOf(run, output, size));
  const status = run.__wbg_get_brotlistreamresult_code(result);
  const read = run.__wbg_get_brotlistreamresult_input_offset(result);
  run.__wbindgen_free(output, size, 1);
  run.__wbg_brotlistreamresult_free(result, 0);
  return [status, read, size];
}

export function wasmDecoder(use: Use<Exports>): Decoder {
  const stream = use((run) => run.brotlidecstream_new());
  let isDone = false;
  return {
    pieceSize: INPUT_STEP,
    step(piece, room) {
      let read = 0;
      let written = 0;
      while (!isDone && written < room.length) {
        const part = room.subarray(written, written + OUTPUT_STEP);
        const [status, used, size] = use((run) => decodeSome(run, stream, piece.subarray(read), part));
        read += used;
        written += size;
        isDone = status === DONE;
        if (size < part.length) break;
      }
      return [read, written];
    },
    isEnded: () => isDone,
    close: () => use((run) => run.__wbg_brotlidecstream_free(stream, 0)),
  };
}
