/** A chunk of a stream may be overwritten as soon as the next is asked for. */
export type Chunks = readonly Uint8Array[] | AsyncIterable<Uint8Array>;

/** The same chunks, whose bytes are added to `count.size` as they are taken. */
export function counting(chunks: Chunks, count: { size: number }): Chunks {
  const add = (chunk: Uint8Array): Uint8Array => {
    count.size += chunk.length;
    return chunk;
  };
  async function* each(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) yield add(chunk);
  }
  return Symbol.asyncIterator in chunks ? each() : chunks.map(add);
}

const ROOM_SIZE = 0x100000;
const LEAST_UNCOPIED = 0x10000;

/** Gathers a stream's chunks in two buffers in turn, so that one can be written to a file while the other is filled. */
export async function* doubleBuffered(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const rooms = [new Uint8Array(ROOM_SIZE), new Uint8Array(ROOM_SIZE)];
  let filled = 0;
  for await (const chunk of chunks) {
    // A block that threads have made is slow to copy, and they go on working while it is written.
    if (chunk.buffer instanceof SharedArrayBuffer && chunk.length >= LEAST_UNCOPIED) {
      yield rooms.reverse()[1].subarray(0, filled);
      filled = 0;
      yield chunk;
      // The writer asks for the chunk after this empty one only when it has written the block.
      yield chunk.subarray(0, 0);
      continue;
    }
    for (let done = 0; done < chunk.length; ) {
      const part = chunk.subarray(done, done + ROOM_SIZE - filled);
      rooms[0].set(part, filled);
      done += part.length;
      filled = (filled + part.length) % ROOM_SIZE;
      if (!filled) yield rooms.reverse()[1];
    }
  }
  yield rooms[0].subarray(0, filled);
}

/** Takes all the chunks, for their size and for the errors that making them raises. */
export async function drain(chunks: Chunks): Promise<number> {
  let size = 0;
  for await (const chunk of chunks) size += chunk.length;
  return size;
}
