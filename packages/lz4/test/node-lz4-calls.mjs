// Calls on which the drop-in and npm `lz4` 0.6.5 must agree. `fixtures/node-lz4.json` holds the original's answers.
// To record them again: node node-lz4-calls.mjs FOLDER_OF_THE_ORIGINAL > fixtures/node-lz4.json
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Transform } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const TEXT = Array(10).fill('HALLO').join(' ');
const hallo = Buffer.from(TEXT);
const block = Buffer.from('6f48414c4c4f2006001d5048414c4c4f', 'hex');
const frame = Buffer.concat([
  Buffer.from('04224d186470b910000000', 'hex'),
  block,
  Buffer.from('000000004bb9241f', 'hex'),
]);
const large = Buffer.from(Array.from({ length: 40_000 }, (_, i) => i % 977).join());

const damaged = (at, value) => Buffer.from(frame).fill(value, at, at + 1);

/** The result of a block call, and its output buffer. */
function into(size, call) {
  const output = Buffer.alloc(size, 0xee);
  const result = call(output);
  return result > 0 ? [result, output] : Math.sign(result);
}

const CALLS = {
  constants: (lz4) =>
    [
      'version',
      'VERSION',
      'MAGICNUMBER',
      'MAGICNUMBER_BUFFER',
      'MAGICNUMBER_SKIPPABLE',
      'EOS',
      'EOS_BUFFER',
      'extension',
      'blockMaxSizes',
      'STATES',
      'SIZES',
    ].map((name) => lz4[name]),
  'encode a Buffer': (lz4) => lz4.encode(hallo),
  'encode a Uint8Array': (lz4) => lz4.encode(new Uint8Array(hallo), undefined),
  'encode a string': (lz4) => lz4.encode(TEXT, null),
  'encode nothing': (lz4) => lz4.encode(Buffer.alloc(0)),
  'encode with options': (lz4) =>
    lz4.encode(hallo, { blockMaxSize: 65536, blockIndependence: false, streamChecksum: false, other: 1 }),
  'encode with high compression': (lz4) => lz4.encode(hallo, { highCompression: true }),
  'encode with a bad block size': (lz4) => lz4.encode(hallo, { blockMaxSize: 1000 }),
  'round trip of several blocks': (lz4) => lz4.decode(lz4.encode(large, { blockMaxSize: 65536 })).equals(large),
  decode: (lz4) => lz4.decode(frame, { useJS: true }),
  'decode nothing': (lz4) => lz4.decode(Buffer.alloc(0)),
  'decode a bad magic number': (lz4) => lz4.decode(hallo),
  'decode a bad version': (lz4) => lz4.decode(damaged(4, 0x24)),
  'decode a reserved bit': (lz4) => lz4.decode(damaged(4, 0x66)),
  'decode a bad block size': (lz4) => lz4.decode(damaged(5, 0x30)),
  'decode a bad descriptor checksum': (lz4) => lz4.decode(damaged(6, 0)),
  'decode a bad stream checksum': (lz4) => lz4.decode(damaged(34, 0x0f)),
  'decode a bad block': (lz4) => lz4.decode(damaged(18, 99)),
  encodeBound: (lz4) => [0, 1, 255, 1e6, 0x7e000000, 0x7e000001].map((size) => lz4.encodeBound(size)),
  'encodeBound of a negative': (lz4) => lz4.encodeBound(-1),
  'encodeBound of a string': (lz4) => lz4.encodeBound('1'),
  encodeBlock: (lz4) => into(16, (output) => lz4.encodeBlock(hallo, output)),
  'encodeBlock into a range': (lz4) => into(19, (output) => lz4.encodeBlock(new Uint8Array(hallo), output, 3, 19)),
  'encodeBlock without room': (lz4) => [
    into(15, (output) => lz4.encodeBlock(hallo, output)),
    into(40, (output) => lz4.encodeBlock(hallo, output, 3, 18)),
  ],
  'encodeBlock of what does not shrink': (lz4) =>
    into(17, (output) => lz4.encodeBlock(Buffer.from('0123456789abcde'), output)),
  'encodeBlock of nothing': (lz4) => into(1, (output) => lz4.encodeBlock(Buffer.alloc(0), output)),
  'encodeBlock of a string': (lz4) => lz4.encodeBlock(TEXT, Buffer.alloc(99)),
  'encodeBlock with a bad start': (lz4) => lz4.encodeBlock(hallo, Buffer.alloc(99), '1'),
  'encodeBlock with a bad end': (lz4) => lz4.encodeBlock(hallo, Buffer.alloc(99), 1, -1),
  encodeBlockHC: (lz4) => into(16, (output) => lz4.encodeBlockHC(hallo, output, 12)),
  decodeBlock: (lz4) => into(59, (output) => lz4.decodeBlock(block, output)),
  'decodeBlock of a range': (lz4) => into(59, (output) => lz4.decodeBlock(frame, output, 11, 27)),
  'decodeBlock with room to spare': (lz4) => lz4.decodeBlock(block, new Uint8Array(999)),
  'decodeBlock without room': (lz4) => into(58, (output) => lz4.decodeBlock(block, output)),
  'decodeBlock of bad data': (lz4) =>
    [hallo, block.subarray(0, 9), Buffer.alloc(0)].map((input) => into(99, (output) => lz4.decodeBlock(input, output))),
  'decodeBlock of an empty block': (lz4) => lz4.decodeBlock(Buffer.alloc(1), Buffer.alloc(9)),
  'decodeBlock into an array': (lz4) => lz4.decodeBlock(block, []),
  'streams with and without new': (lz4) =>
    [lz4.createEncoderStream, lz4.createDecoderStream].flatMap((Stream) =>
      [Stream(), new Stream()].map((stream) => stream instanceof Transform && stream instanceof Stream),
    ),
  'stream options': (lz4) =>
    [lz4.createEncoderStream, lz4.createDecoderStream].map(
      (create) => create({ highWaterMark: 77 }).readableHighWaterMark,
    ),
  'encoder stream': (lz4) => buffer(lz4.createEncoderStream({ blockMaxSize: 262144 }).end(TEXT)),
  'decoder stream': (lz4) => buffer(lz4.createDecoderStream().end(frame)),
  'decoder stream of bad data': (lz4) => buffer(lz4.createDecoderStream().end(hallo)),
  'decoder stream that ends early': (lz4) => buffer(lz4.createDecoderStream().end(frame.subarray(0, 20))),
  utils: ({ utils }) => [
    utils.descriptorChecksum(frame.subarray(4, 6)),
    utils.blockChecksum(block),
    utils.streamChecksum(null, utils.streamChecksum(block, utils.streamChecksum(large, null))),
    utils.readUInt32LE(frame, 31),
    utils.bindings.compressBound(1000),
  ],
};

function describe(value) {
  if (Buffer.isBuffer(value)) return `Buffer ${value.toString('hex')}`;
  return Array.isArray(value) ? value.map(describe) : value;
}

/** The answer to each call. Positions in messages are left out: the original's are not those of the fault. */
export async function answersOf(lz4) {
  const answers = {};
  for (const [name, call] of Object.entries(CALLS)) {
    try {
      answers[name] = describe(await call(lz4));
    } catch (error) {
      const message = error.message.replace(/(?<=data block: )\d+|(?<= @)\d+/g, 'N');
      answers[name] = `throws ${error instanceof TypeError ? 'TypeError' : 'Error'}: ${message}`;
    }
  }
  return answers;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify(await answersOf(createRequire(import.meta.url)(resolve(process.argv[2]))), null, 2));
}
