// Compresses a container's blocks several at a time, and gives them back in order.
import { allocate, roundUp } from '@x/bitio';
import { type Bytes, CodecError } from '@x/contract';
import { blockBound, WINDOW } from '../constants';
import { SLACK } from '../encoder';
import { encodeNextBlock, type Framing } from '../framing';
import { OUTPUT } from '../kernels/encode-layout';
import { copyShared, joinShared } from './copy';
import { Crew, type Staffing } from './crew';

/** Input up to this size is done sooner on this thread than a worker starts. */
const THREADS_FROM = 0x40000;

interface Job {
  readonly plain: Uint8Array;
  /** The compressed block, or else the room in which the crew makes it. */
  readonly block: Uint8Array | { readonly room: Uint8Array };
}

export class BlockQueue {
  private readonly jobs: Job[] = [];
  /** Where the history starts in a room. The output stays below it, so the plain block is still there afterwards. */
  private readonly floor: number;
  /** `null` once it is clear that there can be none. Then this thread does the work. */
  private crew: Crew | null | undefined;
  private ownSpace: Uint8Array | undefined;
  private added = 0;

  constructor(
    private readonly framing: Framing,
    private readonly staffing: Staffing,
  ) {
    this.floor = roundUp(OUTPUT + blockBound(framing.blockSize) + SLACK, WINDOW);
  }

  get isEmpty(): boolean {
    return !this.jobs.length;
  }

  get isFull(): boolean {
    return this.crew ? this.crew.isFull : !this.isEmpty;
  }

  /** Space for the next block. What is put at its start need not be copied by `add`. */
  space(): Uint8Array {
    const { blockSize } = this.framing;
    const room = this.openCrew()?.nextRoom.bytes;
    // After a history the block would not be aligned, and so be slow to copy out for its checksum.
    if (room && !this.framing.history?.()) return room.subarray(this.floor, this.floor + blockSize);
    this.ownSpace ??= allocate(this.framing.format, blockSize);
    return this.ownSpace;
  }

  /** Starts on the next block. `given` may be changed afterwards. */
  add(given: Uint8Array): void {
    const { framing, floor } = this;
    this.added += given.length;
    const crew = this.added > THREADS_FROM ? this.openCrew() : this.crew;
    if (!crew) {
      this.jobs.push({ plain: new Uint8Array(given), block: encodeNextBlock(framing, given).slice() });
      return;
    }
    const room = crew.nextRoom.bytes;
    const history = framing.history?.();
    const start = floor + (history?.length ?? 0);
    const end = start + given.length;
    if (history) copyShared(room, history, floor);
    if (given.buffer !== room.buffer) copyShared(room, given, start);
    crew.add([floor, start, end, framing.tuning.effort, framing.tuning.variant]);
    framing.remember?.(given);
    this.jobs.push({ plain: room.subarray(start, end), block: { room } });
  }

  /** The oldest block as it is to be written, in parts that hold until the next `space` or `add`, and its plain size. */
  async nextParts(): Promise<{ parts: Uint8Array[]; size: number }> {
    const { plain, block } = this.jobs.shift() as Job;
    const packed = 'room' in block ? block.room.subarray(OUTPUT, await (this.crew as Crew).finish()) : block;
    // Every block has a token, so the kernel has failed. It only computes, and so fails for lack of memory.
    if (!packed.length) throw new CodecError('LIMIT', this.framing.format, 'the encoder stopped; try fewer threads');
    return { parts: this.framing.wrap(plain, packed), size: plain.length };
  }

  /** The same, in a new buffer. */
  async next(): Promise<{ piece: Bytes; size: number }> {
    const { parts, size } = await this.nextParts();
    return { piece: joinShared(this.framing.format, parts), size };
  }

  /** Stops the workers. A pending `next` fails with `reason`. */
  close(reason: unknown = new Error('the compression was stopped')): void {
    this.crew?.close(reason);
  }

  private openCrew(): Crew | null {
    if (this.crew === undefined) {
      const { tuning, blockSize } = this.framing;
      this.crew = Crew.open(tuning.kernel, 'begin', this.floor + WINDOW + blockSize + SLACK, this.staffing) ?? null;
    }
    return this.crew;
  }
}
