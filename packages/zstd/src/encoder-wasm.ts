export { default } from '@bokuweb/zstd-wasm/dist/web/zstd.wasm?wasm';
