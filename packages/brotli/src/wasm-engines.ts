// The engines of streams outside Node. Node's entry point also loads them, where `node:zlib` cannot be trusted.
import { ownInstance } from '@x/kernel/library';
import type { StartDecoder } from './decode';
import { DECODER, DECODER_LIBRARY, wasmDecoder } from './wasm-decoder';

export { startEncoder } from './wasm-encoder';

export const startDecoder: StartDecoder = () => wasmDecoder(ownInstance(DECODER, DECODER_LIBRARY));
