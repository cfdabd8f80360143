// The synchronous core of a stream: feeds chunks of any size to a codec written as `Steps`.
import { allocate, ByteReader, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError } from '@x/contract';
import type { Steps } from './steps';

/**
 * A stream without I/O. The pieces that it returns are the caller's to keep, unless it was made with `reuseBuffers`.
 * After an error, every call throws it.
 */
export interface PushDecoder {
  /**
   * Adds input. The work is done as the result is iterated, a piece at a time, so memory stays flat.
   * Leave `chunk` unchanged until then. Pieces that are not taken come out of the next call.
   */
  push(chunk: BytesLike): Iterable<Bytes>;
  /** Ends the input and returns the last pieces. A decoder throws `TRUNCATED` if the stream is not whole. */
  end(): Bytes[];
}

export interface PushEncoder extends PushDecoder {
  /** Returns the pieces that make all input so far decodable. */
  flush(): Bytes[];
}

const EMPTY = /* @__PURE__ */ new Uint8Array(0);

/** Gives a cursor as many contiguous bytes as are wanted, and copies only those that straddle chunks. */
class Feeder {
  readonly chunks: Uint8Array[] = [];
  private carry: Uint8Array = EMPTY;
  private isCarrying = false;

  constructor(readonly input: ByteReader) {}

  /** Whether `wanted` bytes are now available. If not, no chunk is referred to any more. */
  fill(wanted: number): boolean {
    const { input, chunks } = this;
    while (input.available < wanted) {
      const chunk = chunks.shift();
      if (!input.available) {
        this.show(chunk ?? EMPTY, false);
      } else {
        const part = chunk?.subarray(0, wanted - input.available) ?? EMPTY;
        if (chunk && part.length < chunk.length) chunks.unshift(chunk.subarray(part.length));
        this.append(part, wanted);
      }
      if (!chunk) return false;
    }
    return true;
  }

  private append(part: Uint8Array, wanted: number): void {
    const { input } = this;
    const held = input.available;
    const size = held + part.length;
    const isInPlace = this.isCarrying && !input.at && size <= this.carry.length;
    // It grows with what has arrived, since `wanted` may come from a damaged header.
    if (size > this.carry.length) this.carry = allocate(input.format, Math.min(wanted, size * 2));
    if (!isInPlace) this.carry.set(input.bytes.subarray(input.at));
    this.carry.set(part, held);
    this.show(this.carry.subarray(0, size), true);
  }

  private show(bytes: Uint8Array, isCarrying: boolean): void {
    const { input } = this;
    input.base += input.at;
    input.at = 0;
    input.bytes = bytes;
    this.isCarrying = isCarrying;
  }
}

/** `isReused` says that each piece of the steps is overwritten by the next, so that an array of them needs copies. */
export function pushEncoder(format: string, start: (input: ByteReader) => Steps, isReused = false): PushEncoder {
  const input = new ByteReader(format, EMPTY);
  const feeder = new Feeder(input);
  const steps = start(input);
  let wanted = 0;
  let isEnded = false;
  let failure: unknown;

  function* drain(isFlushing: boolean): Generator<Bytes, void, void> {
    while (feeder.fill(wanted) || isEnded || (isFlushing && input.available)) {
      let step: IteratorResult<number | Bytes, void>;
      try {
        step = steps.next();
      } catch (error) {
        failure = error;
        throw error;
      }
      if (step.done) {
        // The format has an end mark and ignores what follows it.
        feeder.chunks.length = 0;
        return;
      }
      wanted = 0;
      if (typeof step.value === 'number') wanted = step.value;
      else if (step.value.length) yield step.value;
    }
  }

  const drainAll = (): Bytes[] => Array.from(drain(true), (piece) => (isReused ? piece.slice() : piece));

  function checkOpen(): void {
    if (failure) throw failure;
    if (isEnded) throw new CodecError('INVALID_ARGUMENT', format, 'the stream has already ended');
  }

  return {
    push(chunk) {
      checkOpen();
      feeder.chunks.push(toBytes(format, chunk, 'chunk'));
      return drain(false);
    },
    flush() {
      checkOpen();
      return drainAll();
    },
    end() {
      checkOpen();
      isEnded = true;
      return drainAll();
    },
  };
}

export function pushDecoder(format: string, start: (input: ByteReader) => Steps, isReused = false): PushDecoder {
  const { push, end } = pushEncoder(format, start, isReused);
  return { push, end };
}
