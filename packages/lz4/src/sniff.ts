// Tells apart the LZ4 containers that have no magic number, for detection and for the hints in errors.

import type { BytesLike } from '@x/contract';
import { isHadoop } from '@x/framing/hadoop-detect';
import { hinted as hintedBy } from '@x/framing/hints';
import { formatByMagic } from '@x/framing/magics';
import { isSkippable } from './frame-header';
import { LAST_LITERALS } from './kernels/block-format';
import { measureBlock } from './measure';
import { readUint } from './words';

/** Says whether the bytes from `start` to `end` are a block, and one of `plainSize` bytes if that is given. */
export type BlockTest = (start: number, end: number, plainSize?: number) => boolean;

/** Says whether a file of `size` bytes that starts with `head` is in one container. */
type ContainerTest = (head: Uint8Array, size: number, isBlock: BlockTest) => boolean;

/** Where the first frame that is not skippable starts. */
export function firstFrameAt(head: Uint8Array): number {
  let at = 0;
  while (isSkippable(readUint(head, at))) at += 8 + readUint(head, at + 4);
  return at;
}

/** Zstandard has the same skippable frames, so only what follows them can tell. */
const isFrameAfterSkippable: ContainerTest = (head) => {
  const next = formatByMagic(head, firstFrameAt(head));
  return next === 'lz4' || next === 'lz4-legacy';
};

const isLz4netWrap: ContainerTest = (head, size, isBlock) => {
  const plainSize = readUint(head, 0);
  const length = readUint(head, 4);
  return 8 + length === size && (plainSize === length || isBlock(8, size, plainSize));
};

/** The lengths must lead to an end mark or to the end of the file. Only the first block can be read alone. */
const isMinimal: ContainerTest = (head, size, isBlock) => {
  let at = 0;
  while (readUint(head, at)) at += 4 + readUint(head, at);
  const isEndSound = at === size || at + 4 <= size;
  return at > 0 && isEndSound && isBlock(4, 4 + readUint(head, 0));
};

const isPickle: ContainerTest = (head, size, isBlock) => {
  const width = [0, 1, 2, 4][head[0] >> 6];
  const start = 1 + width;
  return width > 0 && head[0] % 64 === 0 && isBlock(start, size, readUint(head, 1, width) + size - start);
};

const isHelper: ContainerTest = (head, size, isBlock) => {
  const [passes, width] = head;
  if (!width || width > 4) return false;
  // After two passes the block holds another block, whose size is not stated.
  return passes === 1 ? isBlock(2 + width, size, readUint(head, 2, width)) : passes === 2 && isBlock(2 + width, size);
};

/** An lz4net stream is told by its first compressed chunk. */
const isLz4netStream: ContainerTest = (head, size, isBlock) => {
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = head[at++];
      value += (byte % 128) * scale;
      if (!(byte > 127)) return value;
    }
  };
  while (head[at] < 4) {
    const isCompressed = head[at++] & 1;
    const plainSize = varint();
    if (isCompressed) {
      const length = varint();
      return length <= plainSize && at + length <= size && isBlock(at, at + length, plainSize);
    }
    if (!plainSize) break;
    at += plainSize;
  }
  return false;
};

/** Those that are least often passed by chance come first. */
const TESTS: [format: string, test: ContainerTest][] = [
  ['lz4', isFrameAfterSkippable],
  ['lz4-hadoop', (head, size) => isHadoop(head, size, (start, end) => measureBlock(head, start, end))],
  ['lz4net-wrap', isLz4netWrap],
  ['lz4-sized', (head, size, isBlock) => isBlock(4, size, readUint(head, 0))],
  ['lz4-minimal', isMinimal],
  ['lz4-pickle', isPickle],
  ['lz4net-stream', isLz4netStream],
  ['lz4-helper', isHelper],
  ['lz4-block', (_head, size, isBlock) => isBlock(0, size)],
];

/** The id of the container of a file of `size` bytes that starts with `head`, judged by its lengths and first block. */
export function sniff(head: Uint8Array, size: number, isBlock: BlockTest): string | undefined {
  return TESTS.find(([, test]) => test(head, size, isBlock))?.[0];
}

/** Where the block starts in the containers whose header may be read as a token and its literals. */
const HEADER_SIZES = [2, 3, 4, 5, 8];

/** `sniff` for a hint, which has the whole input and must be sure. */
function sniffWhole(input: Uint8Array): string | undefined {
  const found = sniff(input, input.length, (start, end, plainSize) => {
    if (plainSize !== undefined) return plainSize > 0 && measureBlock(input, start, end) === plainSize;
    // Without a size to agree with, the block must save space, and end as encoders end one.
    return measureBlock(input, start, end, LAST_LITERALS) > end - start;
  });
  // A container that was cut after some literals can pass for a raw block, header and all.
  const isCut = found === 'lz4-block' && HEADER_SIZES.some((start) => measureBlock(input, start, input.length) > 0);
  return isCut ? undefined : found;
}

/** Runs the decoder of `format`. If that fails on another container, the error says which. */
export function hinted<Result>(format: string, data: BytesLike, decode: (input: Uint8Array) => Result): Result {
  return hintedBy(format, data, decode, sniffWhole);
}
