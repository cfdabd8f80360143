import script from 'zstddec/dist/zstddec-stream.mjs?script';

// Typed here, so that the published declarations do not name the library.
export default script as (imports: WebAssembly.Imports) => unknown;
