/** Whoever takes a chunk may use it until the one after the next is asked for. */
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

/** Takes all the chunks, for their size and for the errors that making them raises. */
export async function drain(chunks: Chunks): Promise<number> {
  let size = 0;
  for await (const chunk of chunks) size += chunk.length;
  return size;
}
