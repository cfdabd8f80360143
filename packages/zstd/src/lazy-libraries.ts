// The builds of libzstd for Node. It parses all that it imports, and they are megabytes of text, so each is required on
// first use.
import { createRequire } from 'node:module';
import type { Library } from '@x/kernel/library';
import type { Decoders } from './decode';

/** One of the `imports` of package.json. */
function load<Part>(name: string): Part {
  return createRequire(import.meta.url ?? __filename)(name).default;
}

type Script = NonNullable<Library['script']>;

export const ENCODER: Library = { wasm: () => load('#encoder-wasm') };

export const DECODERS: Decoders = {
  streaming: { wasm: () => load('#decoder-wasm'), script: (imports) => load<Script>('#decoder-script')(imports) },
  whole: { wasm: () => load('#whole-wasm'), script: (imports) => load<Script>('#whole-script')(imports) },
};
