// The scanning rules of the containers that have both a magic number and a known end.
import { ByteReader } from '@x/bitio';
import type { ScanRule } from '@x/contract';
import { APPLE_COMPRESSED, APPLE_END, APPLE_STORED, MOZLZ4_MAGIC } from '@x/framing/magics';
import { readMagic } from '@x/framing/reading';
import { runSteps } from '@x/streams/steps';
import { type StreamReader, trialBy } from '@x/streams/trial';
import { readApple } from './containers/apple';
import type { ChunkReader } from './containers/common';
import { readBlockHeader, readJava } from './containers/java';
import { readMozlz4Size } from './containers/mozlz4';
import { decodeExactly } from './declared';
import { OUTPUT_STEP } from './decoder';
import { readFrames } from './frame-steps';
import { LONG, MIN_MATCH } from './kernels/block-format';
import { producing, type Work } from './output';

/** Runs `work`, and counts its output. */
function decodeCounting(format: string, count: (size: number) => void, work: Work): void {
  producing(format, OUTPUT_STEP, work)((piece) => count(piece.length));
}

const readFrame: StreamReader = (input, count, maxOutputSize) =>
  decodeCounting(input.format, count, (decoder) =>
    runSteps(readFrames(input, decoder, { maxOutputSize, isNext: () => false })),
  );

/** For a container whose decoder reads to the end of its input. `pass` finds that end by the blocks' lengths. */
function chunksUpTo(pass: (input: ByteReader) => void, read: ChunkReader): StreamReader {
  return (input, count, maxOutputSize) => {
    pass(input);
    const stream = new ByteReader(input.format, input.bytes.subarray(0, input.at));
    const limits = { maxOutputSize, maxBlockSize: Infinity };
    decodeCounting(input.format, count, (decoder) => runSteps(read(stream, decoder, limits)));
  };
}

function passJava(input: ByteReader): void {
  for (let block = readBlockHeader(input); block.size; block = readBlockHeader(input)) input.skip(block.length);
}

function passApple(input: ByteReader): void {
  for (;;) {
    const tag = readMagic(input, APPLE_COMPRESSED, APPLE_STORED, APPLE_END);
    if (tag === APPLE_END) return;
    const size = input.u32();
    input.skip(tag === APPLE_STORED ? size : input.u32());
  }
}

/** A block does not mark its end: that is after the literals that bring it to its stated size. */
const readMozlz4: StreamReader = (input, count) => {
  const size = readMozlz4Size(input);
  const start = input.at;
  const lengthOf = (nibble: number): number => {
    for (let byte = nibble === LONG ? 255 : 0; byte === 255; nibble += byte) byte = input.u8();
    return nibble;
  };
  for (let produced = 0; ; ) {
    const token = input.u8();
    const literals = lengthOf(token >> 4);
    input.skip(literals);
    produced += literals;
    if (produced >= size) break;
    const distance = input.u16();
    if (!distance || distance > produced) return;
    produced += lengthOf(token & LONG) + MIN_MATCH;
  }
  decodeCounting(input.format, count, (decoder) => decodeExactly(decoder, input.bytes, start, input.at, size));
};

export const FRAME_SCAN: ScanRule = { open: /* @__PURE__ */ trialBy('lz4', readFrame) };
export const JAVA_SCAN: ScanRule = {
  open: /* @__PURE__ */ trialBy('lz4-java', /* @__PURE__ */ chunksUpTo(passJava, readJava)),
};
export const APPLE_SCAN: ScanRule = {
  starts: [APPLE_COMPRESSED, APPLE_STORED],
  open: /* @__PURE__ */ trialBy('lz4-apple', /* @__PURE__ */ chunksUpTo(passApple, readApple)),
};
export const MOZLZ4_SCAN: ScanRule = { starts: [MOZLZ4_MAGIC], open: /* @__PURE__ */ trialBy('mozlz4', readMozlz4) };
