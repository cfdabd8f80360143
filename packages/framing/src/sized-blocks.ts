// Decodes containers whose blocks are independent and state their plain size, into one buffer or as a stream.
import { allocate, ByteReader } from '@x/bitio';
import { type Bytes, checkLimit, readOptions } from '@x/contract';
import { type PushDecoder, pushDecoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import { hintedSteps } from './hints';
import { type BlockLimits, checkBlockSize, STREAM_LIMIT_OPTIONS, type StreamLimitOptions } from './reading';

/** A block that has been read but not decoded. It refers to the input, so it holds only until the next wait. */
export interface SizedBlock {
  /** Its plain size, which its packed bytes are known to be able to expand to. */
  readonly size: number;
  /** Fills `output`, which has that size, and verifies any checksum. */
  decode(output: Uint8Array): void;
}

/** The blocks of a container, between waits for input as in `Steps`. */
export type SizedBlocks = Generator<number | SizedBlock, void, void>;

export type BlockReader = (input: ByteReader, limits: BlockLimits) => SizedBlocks;

/** Decodes all of `bytes` into a new buffer. */
export function decodeBlocks(format: string, read: BlockReader, bytes: Uint8Array, maxOutputSize: number): Bytes {
  const walk = (visit?: (block: SizedBlock, position: number) => void): number => {
    let position = 0;
    for (const block of read(new ByteReader(format, bytes), { maxOutputSize, maxBlockSize: Infinity })) {
      if (typeof block === 'number') continue;
      visit?.(block, position);
      position += block.size;
      checkLimit(format, position, maxOutputSize);
    }
    return position;
  };
  // A first walk finds the total before any memory is taken.
  const output = allocate(format, walk());
  walk((block, position) => block.decode(output.subarray(position, position + block.size)));
  return output;
}

function* decodeSteps(input: ByteReader, read: BlockReader, limits: BlockLimits): Steps {
  let total = 0;
  for (const block of read(input, limits)) {
    if (typeof block === 'number') {
      yield block;
      continue;
    }
    total += block.size;
    checkLimit(input.format, total, limits.maxOutputSize);
    checkBlockSize(input, block.size, limits);
    const output = allocate(input.format, block.size);
    block.decode(output);
    yield output;
  }
}

/** The core of a decoding stream. */
export function blockDecoder(format: string, read: BlockReader, options: StreamLimitOptions | undefined): PushDecoder {
  const limits = readOptions(format, options, STREAM_LIMIT_OPTIONS);
  return pushDecoder(format, (input) => hintedSteps(input, decodeSteps(input, read, limits)));
}
