// Small messages, where the cost of a call outweighs the coding.
import { compressSized, decompressSized } from '@x/lz4';
import { assertSameBytes } from '../../jobs';
import type { Job } from '../../suite';
import { lz4js, napi, wasm } from './peers';

/** So many different messages are taken from a file that the processor cannot learn them. */
const MESSAGES = 64;

type Transform = (data: Uint8Array) => Uint8Array;
type Codec = readonly [encode: Transform, decode: Transform];

const OURS: Codec = [(data) => compressSized(data), (data) => decompressSized(data)];
const PEERS: Record<string, Codec> = {
  'lz4-napi': [napi.compressSync, napi.uncompressSync],
  'lz4-wasm-nodejs': [wasm.compress, wasm.decompress],
  lz4js: [(data) => lz4js.compress(data), (data) => lz4js.decompress(data)],
};

export function messageJob(size: number, direction: 'encode' | 'decode'): Job {
  return {
    id: `lz4-${direction}-${size}`,
    title: `LZ4 ${direction}, ${size}-byte messages`,
    unit: 'calls/s',
    targets: [{ kind: 'floor', peer: Object.keys(PEERS), speed: 1 }],
    prepare({ data }) {
      const step = Math.floor((data.length - size) / MESSAGES);
      if (step < 0) return undefined;
      const messages = Array.from({ length: MESSAGES }, (_, i) =>
        Buffer.from(data.subarray(i * step, i * step + size)),
      );
      const contender = ([encode, decode]: Codec): (() => Uint8Array[]) => {
        const inputs = direction === 'encode' ? messages : messages.map((message) => Buffer.from(encode(message)));
        const call = direction === 'encode' ? encode : decode;
        return () => inputs.map((input) => call(input));
      };
      return {
        amount: MESSAGES,
        ours: contender(OURS),
        peers: Object.fromEntries(Object.entries(PEERS).map(([name, codec]) => [name, contender(codec)])),
        check(outputs, name) {
          const [, decode] = PEERS[name] ?? OURS;
          for (const [i, output] of (outputs as Uint8Array[]).entries()) {
            assertSameBytes(direction === 'encode' ? decode(output) : output, messages[i], 'a message');
          }
          return undefined;
        },
      };
    },
  };
}
