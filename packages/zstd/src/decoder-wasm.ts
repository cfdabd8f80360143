export { default } from 'zstddec/dist/zstddec-stream.mjs?wasm';
