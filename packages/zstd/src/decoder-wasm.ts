import wasm from 'zstddec/dist/zstddec-stream.mjs?wasm';

// Typed here, so that the published declarations do not name the library.
export default wasm as string;
