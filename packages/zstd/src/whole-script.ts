// Only the decoder of this build. `whole-frame.ts` says what the letters stand for.
import script from '@bokuweb/zstd-wasm/dist/web/zstd.wasm?only=f,g,n,o,q,s,t?script';

// Typed here, so that the published declarations do not name the library.
export default script as (imports: WebAssembly.Imports) => unknown;
