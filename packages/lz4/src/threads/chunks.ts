import { type Bytes, type BytesLike, givenOptions } from '@x/contract';
import { cutBlocks } from '@x/framing/writing';
import { pushEncoder } from '@x/streams/push';
import { type CompressStreamOptions, framingOf } from '../stream-encode';
import { BlockQueue, type ThreadOptions, threadCount } from './queue';

/**
 * The bytes of `createCompressStream`, made by worker threads in buffers that are reused, which is faster on a large
 * file. There is a thread for each core by default. A chunk may be overwritten once the next is asked for.
 *
 * @returns the output in pieces. Use each before you ask for the next, which may overwrite it.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, when the first piece is asked for.
 * @example
 * for await (const piece of compressChunks(createReadStream('save.dat'))) writeFileSync(fd, piece);
 */
export async function* compressChunks(
  chunks: AsyncIterable<BytesLike> | Iterable<BytesLike>,
  options?: CompressStreamOptions & ThreadOptions,
): AsyncGenerator<Uint8Array, void> {
  const { threads, ...rest } = givenOptions('lz4', options);
  const framing = framingOf(rest as CompressStreamOptions);
  const queue = new BlockQueue(framing, threadCount(threads, 0));
  const cutter = pushEncoder(framing.format, (input) => cutBlocks(input, framing.blockSize, (plain) => plain as Bytes));
  async function* add(blocks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for (const plain of blocks) {
      queue.add(plain);
      while (queue.isFull) yield* (await queue.nextParts()).parts;
    }
  }
  try {
    for await (const chunk of chunks) yield* add(cutter.push(chunk));
    yield* add(cutter.end());
    while (!queue.isEmpty) yield* (await queue.nextParts()).parts;
    yield* framing.close();
  } finally {
    queue.close();
  }
}
