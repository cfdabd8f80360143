// Decodes a frame's independent blocks on several threads. It reports no fault: it stops before the first block that is
// not plainly sound, and leaves that to the ordinary decoder.
import { HALF_PAGE, WINDOW_START } from '@x/kernel';
import type { SharedMemory } from '@x/kernel/shared';
import { MAX_FRAME_BLOCK, STORED } from '../constants';
import kernel from '../kernels/decode.kernel.ts?compiled';
import { BLOCK_END_REGISTER } from '../kernels/decode-layout';
import { readUint } from '../words';
import { Crew } from './crew';
import { type ReadAt, readFully } from './read';

const LENGTH_SIZE = 4;
// A room holds the block, then its output. The kernel reads and writes a little past the end of each.
const INPUT = WINDOW_START;
const OUTPUT = INPUT + MAX_FRAME_BLOCK + HALF_PAGE;
const ROOM_SIZE = OUTPUT + MAX_FRAME_BLOCK + HALF_PAGE;

interface Job {
  readonly room: SharedMemory;
  readonly length: number;
  readonly isStored: boolean;
}

export interface DecodedBlock {
  /** A view that holds until the next block is asked for. */
  readonly plain: Uint8Array;
  /** The bytes of input that it took, with its length. */
  readonly consumed: number;
}

/** Reads the block at `position` and adds it to the crew's jobs. `undefined` if no whole block is there. */
async function startBlock(crew: Crew, read: ReadAt, position: number, blockSize: number): Promise<Job | undefined> {
  const word = readUint(await readFully(read, new Uint8Array(LENGTH_SIZE), position), 0);
  const [length, isStored] = [word % STORED, word >= STORED];
  if (!length || length > blockSize) return undefined;
  const room = crew.nextRoom;
  const block = await readFully(read, room.bytes.subarray(INPUT, INPUT + length), position + LENGTH_SIZE);
  if (block.length < length) return undefined;
  crew.add(isStored ? undefined : [INPUT, INPUT + length, OUTPUT, OUTPUT + blockSize, OUTPUT]);
  return { room, length, isStored };
}

/** What a job that the crew has finished decoded to. `undefined` if its block is faulty. */
function outputOf({ room, length, isStored }: Job, result: number, blockSize: number): Uint8Array | undefined {
  if (isStored) return room.bytes.subarray(INPUT, INPUT + length);
  const end = room.words[BLOCK_END_REGISTER >> 2];
  return result && end && end <= OUTPUT + blockSize ? room.bytes.subarray(OUTPUT, end) : undefined;
}

/** The blocks from `position` on, which have no checksums of their own and no dictionary. */
export async function* decodeBlocks(
  read: ReadAt,
  position: number,
  blockSize: number,
  threads: number,
): AsyncGenerator<DecodedBlock, void> {
  const crew = Crew.open(kernel, 'decode', ROOM_SIZE, { threads, joinsIn: true });
  if (!crew) return;
  const jobs: Job[] = [];
  try {
    for (let hasMore = true; ; ) {
      while (hasMore && !crew.isFull) {
        const job = await startBlock(crew, read, position, blockSize);
        hasMore = job !== undefined;
        if (!job) break;
        jobs.push(job);
        position += LENGTH_SIZE + job.length;
      }
      const job = jobs.shift();
      const plain = job && outputOf(job, await crew.finish(), blockSize);
      if (!plain) return;
      yield { plain, consumed: LENGTH_SIZE + job.length };
    }
  } finally {
    crew.close();
  }
}
