import {
  compress,
  compressBlock,
  compressBlockBound,
  compressBlockInto,
  compressSized,
  decompress,
  decompressBlock,
  decompressBlockInto,
  decompressSized,
} from '@x/lz4';
import { decodeJob, encodeJob } from '../jobs';
import { lz4Tool } from '../lz4-tool';
import type { InputFile, Job, Suite, Target } from '../suite';
import { messageJob } from './lz4/messages';
import { lz4js, napi, scriptLibrary, wasm } from './lz4/peers';
import { streamMemory, threads } from './lz4/probes';

/** Below this size a processor learns a file's branches over the repeats, so the floors are for larger files. */
const isLarge = (file: InputFile): boolean => file.data.length > 1e6;
const floor = (peer: string, speed: number, size?: number): Target => ({
  kind: 'floor',
  peer,
  speed,
  size,
  on: isLarge,
});

let reused = new Uint8Array(0);

/** Memory that is used again and again, as `lz4 -b` does. */
function room(size: number): Uint8Array {
  if (reused.length < size) reused = new Uint8Array(size);
  return reused.subarray(0, size);
}

function levelJob(level: number, targets: (peer: string) => Target[] = () => []): Job {
  const peer = `lz4 -b${level}`;
  return encodeJob({
    id: `lz4-level-${level}`,
    title: `LZ4 block encode, level ${level}`,
    chartLabel: String(level),
    encode(data) {
      const output = room(compressBlockBound(data.length));
      return output.subarray(0, compressBlockInto(data, output, { level }).written);
    },
    decode: (block, size) => decompressBlock(block, { size }),
    peers: { [peer]: lz4Tool(level, 'encode') },
    targets: targets(peer),
  });
}

const sized = {
  encode: (data: Uint8Array) => compressSized(data),
  decode: (data: Uint8Array) => decompressSized(data),
};
/** lz4-napi and lz4js write no checksum, and lz4js checks none. */
const BARE = { contentChecksum: false };
const frame = { encode: (data: Uint8Array) => compress(data, BARE), decode: (data: Uint8Array) => decompress(data) };
const script = scriptLibrary();
const scriptFrame = {
  encode: (data: Uint8Array) => script.compress(data, BARE),
  decode: (data: Uint8Array) => script.decompress(data),
};

export const suite: Suite = {
  title: 'LZ4',
  notes:
    '`lz4 -b` reuses its buffers, so against it we write into one too; it decodes its own block, and we ours. ' +
    'Against the npm packages every call returns a new buffer. ' +
    'A small message is a block behind its size, but for lz4js, which is given its own frames.',
  jobs: [
    decodeJob({
      id: 'lz4-decode',
      title: 'LZ4 block decode',
      encode: (data) => compressBlock(data),
      decode(block, size) {
        const output = room(size);
        return output.subarray(0, decompressBlockInto(block, output).written);
      },
      peers: { 'lz4 -b1': lz4Tool(1, 'decode') },
      targets: [floor('lz4 -b1', 0.7), { kind: 'goal', peer: 'lz4 -b1', speed: 1 }],
    }),
    levelJob(1, (peer) => [floor(peer, 0.85, 1.01), { kind: 'goal', peer, speed: 1 }]),
    levelJob(3),
    levelJob(9, (peer) => [floor(peer, 0.8, 1.002), { kind: 'goal', peer, speed: 1.3, size: 1 }]),
    levelJob(12, (peer) => [floor(peer, 0.7, 1), { kind: 'goal', peer, speed: 1.3, size: 1 }]),
    encodeJob({
      id: 'lz4-sized-encode',
      title: 'LZ4 block encode, to a new buffer',
      ...sized,
      peers: { 'lz4-napi': (data) => napi.compressSync(data), 'lz4-wasm-nodejs': (data) => wasm.compress(data) },
      targets: [floor('lz4-napi', 1)],
    }),
    decodeJob({
      id: 'lz4-sized-decode',
      title: 'LZ4 block decode, to a new buffer',
      ...sized,
      peers: { 'lz4-napi': (data) => napi.uncompressSync(data), 'lz4-wasm-nodejs': (data) => wasm.decompress(data) },
      targets: [floor('lz4-napi', 1)],
    }),
    encodeJob({
      id: 'lz4-frame-encode',
      title: 'LZ4 frame encode',
      ...frame,
      peers: { 'lz4-napi': (data) => napi.compressFrameSync(data) },
      targets: [floor('lz4-napi', 1)],
    }),
    decodeJob({
      id: 'lz4-frame-decode',
      title: 'LZ4 frame decode, with its checksum',
      ...frame,
      encode: (data) => compress(data),
      peers: { 'lz4-napi': (data) => napi.decompressFrameSync(data) },
      targets: [floor('lz4-napi', 1)],
    }),
    encodeJob({
      id: 'lz4-js-encode',
      title: 'LZ4 frame encode, JavaScript back end',
      ...scriptFrame,
      peers: { lz4js: (data) => lz4js.compress(data) },
      targets: [floor('lz4js', 3)],
    }),
    decodeJob({
      id: 'lz4-js-decode',
      title: 'LZ4 frame decode, JavaScript back end',
      ...scriptFrame,
      peers: { lz4js: (data) => lz4js.decompress(data) },
      targets: [floor('lz4js', 3)],
    }),
    ...[100, 4096].flatMap((size) => [messageJob(size, 'encode'), messageJob(size, 'decode')]),
  ],
  probes: [threads, streamMemory],
};
