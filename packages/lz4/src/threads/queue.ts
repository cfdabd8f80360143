// Compresses a container's blocks several at a time, and gives them back in order.
import { availableParallelism } from 'node:os';
import { concat } from '@x/bitio';
import { type Bytes, type OptionSpecs, readOptions } from '@x/contract';
import { backend } from '@x/kernel/host';
import { blockBound } from '../constants';
import { encodeBlock, place } from '../encoder';
import { type Framing, withHistory } from '../framing';
import { Pool } from './pool';

export interface ThreadOptions {
  /** How many worker threads to use; 0 is one for each core. The output is the same for any number. */
  threads?: number;
}

const THREAD_OPTIONS = {
  threads: { type: 'integer', max: 256, help: 'worker threads; 0 is one for each core' },
} as const satisfies OptionSpecs<ThreadOptions>;

export function threadCount(threads: number | undefined, byDefault: number): number {
  return (readOptions('lz4', { threads }, THREAD_OPTIONS).threads ?? byDefault) || availableParallelism();
}

/** Input up to this size is done sooner on this thread than a worker starts. */
const THREADS_FROM = 0x40000;
/** A worker has its next block at hand when it finishes one. */
const BLOCKS_A_THREAD = 2;

interface Finished {
  readonly plain: Uint8Array;
  readonly block: Uint8Array;
  /** The buffer that both lie in, if it can be used again. */
  readonly room?: Bytes;
}

export class BlockQueue {
  private readonly jobs: (Finished | Promise<Finished>)[] = [];
  /** Fresh memory costs a page fault for every 4 KiB, so buffers go to and fro. */
  private readonly spareRooms: Bytes[] = [];
  private pool: Pool | undefined;
  private added = 0;

  constructor(
    private readonly framing: Framing,
    private readonly threads: number,
  ) {}

  get isEmpty(): boolean {
    return !this.jobs.length;
  }

  get isFull(): boolean {
    return this.jobs.length >= (this.pool ? this.threads * BLOCKS_A_THREAD : 1);
  }

  /** Starts on the next block. `plain` is copied. */
  add(plain: Uint8Array): void {
    const { format, tuning } = this.framing;
    this.added += plain.length;
    const pool = this.added > THREADS_FROM ? this.openPool() : undefined;
    const job = withHistory(this.framing, plain, (history = new Uint8Array(0)) =>
      pool
        ? this.send(pool, plain, history)
        : { plain: plain.slice(), block: encodeBlock(format, plain, tuning, history).slice() },
    );
    this.jobs.push(job);
  }

  /** The oldest block as it is to be written, in parts that the next `add` may overwrite, and its plain size. */
  async nextParts(): Promise<{ parts: Uint8Array[]; size: number }> {
    const { plain, block, room } = await (this.jobs.shift() as Finished | Promise<Finished>);
    if (room) this.spareRooms.push(room);
    return { parts: this.framing.wrap(plain, block), size: plain.length };
  }

  /** The same, in a new buffer. */
  async next(): Promise<{ piece: Bytes; size: number }> {
    const { parts, size } = await this.nextParts();
    return { piece: concat(this.framing.format, parts), size };
  }

  /** Stops the workers. A pending `next` fails with `reason`. */
  close(reason: unknown = new Error('the compression was stopped')): void {
    this.pool?.close(reason);
  }

  private send(pool: Pool, plain: Uint8Array, history: Uint8Array): Promise<Finished> {
    const start = history.length;
    const end = start + plain.length;
    const size = end + blockBound(plain.length);
    const spare = this.spareRooms.pop();
    const outgoing = spare && spare.length >= size ? spare : new Uint8Array(size);
    outgoing.set(history);
    outgoing.set(plain, start);
    const finished = pool.encode(outgoing, place(plain.length, start)).then(({ room, length }) => ({
      plain: room.subarray(start, end),
      block: room.subarray(end, end + length),
      room,
    }));
    // When one job fails all do, and only the first is awaited.
    finished.catch(() => {});
    return finished;
  }

  /** Without WebAssembly there is no kernel to hand over. Then, or where workers are forbidden, this thread works. */
  private openPool(): Pool | undefined {
    const { format, tuning } = this.framing;
    if (!this.pool && backend() === 'wasm' && process.permission?.has('worker') !== false) {
      // The first use compiles the kernel.
      encodeBlock(format, new Uint8Array(0), tuning);
      if (tuning.kernel.module) this.pool = new Pool(this.threads, tuning.kernel.module, tuning);
    }
    return this.pool;
  }
}
