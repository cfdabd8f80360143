import wasm from '@bokuweb/zstd-wasm/dist/web/zstd.wasm?wasm';

// Typed here, so that the published declarations do not name the library.
export default wasm as string;
