import { givenOptions } from '@x/contract';
import { type CompressStreamOptions, framingOf } from '../stream-encode';
import { type ThreadOptions, threadCount } from './options';
import { BlockQueue } from './queue';
import { checkReader, type ReadAt, readFully } from './read';

/**
 * The fastest way to compress a large file. It gives the bytes of `createCompressStream`, but the input is read straight
 * into the encoder's memory. There is a thread for each core by default, and the calling thread is one of them.
 *
 * @param read Is asked for the input in order, so it may read from a pipe.
 * @returns The output in pieces. Each may be overwritten once the loop over them goes on or ends.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad argument, when the first piece is asked for.
 * @example
 * const read = (room, position) => readSync(input, room, { position });
 * for await (const piece of compressFrom(read)) writeFileSync(output, piece);
 */
export async function* compressFrom(
  read: ReadAt,
  options?: CompressStreamOptions & ThreadOptions,
): AsyncGenerator<Uint8Array, void> {
  checkReader(read);
  const { threads, ...rest } = givenOptions('lz4', options);
  const framing = framingOf(rest as CompressStreamOptions);
  const queue = new BlockQueue(framing, { threads: threadCount(threads, 0), joinsIn: true });
  try {
    for (let position = 0, isAtEnd = false; !isAtEnd; position += framing.blockSize) {
      const plain = await readFully(read, queue.space(), position);
      if (plain.length) queue.add(plain);
      isAtEnd = plain.length < framing.blockSize;
      while (isAtEnd ? !queue.isEmpty : queue.isFull) yield* (await queue.nextParts()).parts;
    }
    yield* framing.close();
  } finally {
    queue.close();
  }
}
