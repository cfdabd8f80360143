// The encoder of `brotli-wasm`, called as its wasm-bindgen glue would call it.

import { textBytes, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, levelNumber, readOptions } from '@x/contract';
import { type Binding, heapOf, type Library, type LibraryExports, withLibrary } from '@x/kernel/library';
import wasm from 'brotli-wasm/pkg.web/brotli_wasm_bg.wasm?wasm';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT, LEVELS } from './options';

interface Exports extends LibraryExports {
  /** Frees `input`, and leaves the output's address and size at `result`. `options` is a handle of our choosing. */
  compress(result: number, input: number, size: number, options: number): void;
  __wbindgen_add_to_stack_pointer(bytes: number): number;
  __wbindgen_malloc(size: number): number;
  __wbindgen_free(address: number, size: number): void;
}

const RESULT_SIZE = 16;

function copyIn(run: Exports, bytes: Uint8Array): number {
  const address = run.__wbindgen_malloc(bytes.length);
  heapOf(run, address, bytes.length).set(bytes);
  return address;
}

const LIBRARY: Library = { wasm: () => wasm };

const ENCODER: Binding<Exports> = {
  format: FORMAT,
  task: 'encoding',
  start(instantiate) {
    // The library asks what its options' handle stands for. Ours is the quality itself.
    const describeOptions = (result: number, quality: number): void => {
      const json = textBytes(JSON.stringify({ quality }));
      const address = copyIn(run, json);
      new Int32Array(run.memory.buffer, result >>> 0, 2).set([address, json.length]);
    };
    const wbg = {
      __wbindgen_is_undefined: () => 0,
      __wbindgen_is_object: () => 1,
      __wbindgen_json_serialize: describeOptions,
    };
    const run = instantiate({ wbg }) as Exports;
    return run;
  },
};

/** Encodes `data` as a Brotli stream with a 4 MiB window, in a new buffer. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const level = levelNumber(readOptions(FORMAT, options, ENCODE_OPTIONS).level, LEVELS);
  const input = toBytes(FORMAT, data);
  return withLibrary(ENCODER, LIBRARY, (run) => {
    const result = run.__wbindgen_add_to_stack_pointer(-RESULT_SIZE);
    run.compress(result, copyIn(run, input), input.length, level);
    const view = viewOf(heapOf(run, result, RESULT_SIZE));
    const [address, size] = [view.getUint32(0, true), view.getUint32(4, true)];
    const output = heapOf(run, address, size).slice();
    run.__wbindgen_free(address, size);
    run.__wbindgen_add_to_stack_pointer(RESULT_SIZE);
    return output;
  });
}
