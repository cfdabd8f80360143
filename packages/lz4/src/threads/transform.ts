import { Transform, type TransformCallback } from 'node:stream';
import { concat } from '@x/bitio';
import type { Bytes } from '@x/contract';
import { cutBlocks } from '@x/framing/writing';
import { FLUSH_MARK, type FlushableTransform, flushTransform } from '@x/streams/node';
import { type PushEncoder, pushEncoder } from '@x/streams/push';
import type { Framing } from '../framing';
import { BlockQueue } from './queue';

/** A compressing stream whose blocks go to worker threads. */
export class ThreadedTransform extends Transform implements FlushableTransform {
  /** Gives the plain blocks, as views that hold until the next. */
  private readonly cutter: PushEncoder;
  private readonly queue: BlockQueue;
  private isWanted = true;
  private onWanted: (() => void) | undefined;

  constructor(
    private readonly framing: Framing,
    threads: number,
  ) {
    super();
    this.queue = new BlockQueue(framing, { threads, joinsIn: false });
    this.cutter = pushEncoder(framing.format, (input) =>
      cutBlocks(input, framing.blockSize, (plain) => plain as Bytes),
    );
  }

  flush(callback?: (error?: Error | null) => void): void {
    flushTransform(this, callback);
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    const work = chunk === FLUSH_MARK ? this.drain(this.cutter.flush()) : this.add(this.cutter.push(chunk));
    work.then(() => {
      done();
      // A read that came during the work, and got nothing, is not repeated.
      if (this.isWanted) super._read(0);
    }, done);
  }

  override _flush(done: TransformCallback): void {
    this.drain(this.cutter.end())
      .then(() => concat(this.framing.format, this.framing.close()))
      .finally(() => this.queue.close())
      .then((last) => done(null, last), done);
  }

  override _read(size: number): void {
    this.isWanted = true;
    this.onWanted?.();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.queue.close();
    done(error);
  }

  private async add(blocks: Iterable<Uint8Array>): Promise<void> {
    for (const plain of blocks) {
      if (this.destroyed) return;
      this.queue.add(plain);
      while (this.queue.isFull) await this.pushNext();
    }
  }

  private async drain(blocks: Iterable<Uint8Array>): Promise<void> {
    await this.add(blocks);
    while (!this.queue.isEmpty) await this.pushNext();
  }

  private async pushNext(): Promise<void> {
    if (!this.isWanted) {
      await new Promise<void>((resolve) => {
        this.onWanted = resolve;
      });
    }
    this.isWanted = this.push((await this.queue.next()).piece);
  }
}
