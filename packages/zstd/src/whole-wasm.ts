// Only the decoder of this build. `whole-frame.ts` says what the letters stand for.
import wasm from '@bokuweb/zstd-wasm/dist/web/zstd.wasm?only=f,g,n,o,q,s,t?wasm';

// Typed here, so that the published declarations do not name the library.
export default wasm as string;
