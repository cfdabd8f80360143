// The encoder of `brotli-wasm`, called as its wasm-bindgen glue would call it. It is large, but the small JavaScript
// encoder `brotli-lib` 0.0.7 writes wrong bytes once the input is longer than its window.
import { textBytes } from '@x/bitio';
import type { Encoder } from '@x/coder/streams';
import type { Bytes } from '@x/contract';
import { type Binding, heapOf, type Library, type LibraryExports, ownInstance, withLibrary } from '@x/kernel/library';
import wasm from 'brotli-wasm/pkg.web/brotli_wasm_bg.wasm?wasm';
import { FORMAT } from './options';

interface Exports extends LibraryExports {
  /** Frees `input`, and leaves the output's address and size at `result`. `options` is a handle of our choosing. */
  compress(result: number, input: number, size: number, options: number): void;
  compressstream_new(hasQuality: 1, quality: number): number;
  /** Frees `input`, and leaves the address of a result object at `result`. An `input` of 0 ends the stream. */
  compressstream_compress(result: number, stream: number, input: number, size: number, room: number): void;
  __wbg_get_brotlistreamresult_buf(result: number, object: number): void;
  __wbg_get_brotlistreamresult_input_offset(object: number): number;
  __wbg_brotlistreamresult_free(object: number): void;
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

/** Runs a call that leaves its result on the library's stack, and returns the first two words of that. */
function resultOf(run: Exports, call: (result: number) => void): number[] {
  const result = run.__wbindgen_add_to_stack_pointer(-RESULT_SIZE);
  call(result);
  const words = [...new Uint32Array(run.memory.buffer, result >>> 0, 2)];
  run.__wbindgen_add_to_stack_pointer(RESULT_SIZE);
  return words;
}

function copyOut(run: Exports, [address, size]: number[]): Bytes {
  const output = heapOf(run, address, size).slice();
  run.__wbindgen_free(address, size);
  return output;
}

export function encodeWhole(input: Uint8Array, level: number): Bytes {
  return withLibrary(ENCODER, LIBRARY, (run) => {
    const address = copyIn(run, input);
    return copyOut(
      run,
      resultOf(run, (result) => run.compress(result, address, input.length, level)),
    );
  });
}

/** The library has no call that flushes. */
export function startEncoder(level: number): Encoder {
  const use = ownInstance(ENCODER, LIBRARY);
  const stream = use((run) => run.compressstream_new(1, level));

  /** One call of the library, which ends the stream if there is no `piece`. */
  const encodeSome = (piece: Uint8Array | undefined, room: Uint8Array): [number, number] =>
    use((run) => {
      const address = piece ? copyIn(run, piece) : 0;
      const [object] = resultOf(run, (result) =>
        run.compressstream_compress(result, stream, address, piece?.length ?? 0, room.length),
      );
      const output = copyOut(
        run,
        resultOf(run, (result) => run.__wbg_get_brotlistreamresult_buf(result, object)),
      );
      const read = run.__wbg_get_brotlistreamresult_input_offset(object);
      run.__wbg_brotlistreamresult_free(object);
      room.set(output);
      return [piece ? read : 0, output.length];
    });

  return {
    step(piece, room, boundary) {
      if (boundary === 'end' && !piece.length) return encodeSome(undefined, room);
      const [read, written] = encodeSome(piece, room);
      const isLast = boundary === 'end' && read === piece.length && written < room.length;
      return [read, written + (isLast ? encodeSome(undefined, room.subarray(written))[1] : 0)];
    },
    // The instance is this stream's alone, and its memory goes with it.
    close() {},
  };
}
