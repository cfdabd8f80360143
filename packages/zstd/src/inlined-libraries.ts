// The builds of libzstd for bundles, which hold those that they call.
import type { Library } from '@x/kernel/library';
import type { Decoders } from './decode';
import decoderScript from './decoder-script';
import decoderWasm from './decoder-wasm';
import encoderWasm from './encoder-wasm';
import wholeScript from './whole-script';
import wholeWasm from './whole-wasm';

export const ENCODER: Library = { wasm: () => encoderWasm };

export const DECODERS: Decoders = {
  streaming: { wasm: () => decoderWasm, script: decoderScript },
  whole: { wasm: () => wholeWasm, script: wholeScript },
};
