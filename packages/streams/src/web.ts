// Web streams over a push-style core.
import type { Bytes } from '@x/contract';
import type { PushDecoder, PushEncoder } from './push';

export type ByteStream = TransformStream<Uint8Array, Uint8Array>;

export interface FlushableStream extends ByteStream {
  /** Makes all that was written so far decodable. Resolves once the readable side has taken it. */
  flush(): Promise<void>;
}

/**
 * A transformer cannot wait for its reader in the middle of a chunk, and one chunk may expand to gigabytes.
 * So the stream is an identity transform whose `writable` is replaced by one that feeds it piece by piece.
 */
function wrap(core: PushDecoder, flushCore: () => Bytes[]): [ByteStream, flush: () => Promise<void>] {
  const stream: ByteStream = new TransformStream();
  const writer = stream.writable.getWriter();
  // A flush must follow the chunks that still wait in the writable's queue, so they are counted in and out.
  let queued = 0;
  let taken = 0;
  const flushes: { after: number; resolve(sent: Promise<void>): void }[] = [];
  let last = Promise.resolve();

  function send(pieces: () => Iterable<Bytes>): Promise<void> {
    last = last.then(async () => {
      try {
        for (const piece of pieces()) await writer.write(piece);
      } catch (error) {
        writer.abort(error).catch(() => {});
        throw error;
      }
    });
    return last;
  }

  function startFlushes(): void {
    while (flushes.length && flushes[0].after <= taken) flushes.shift()?.resolve(send(flushCore));
  }

  const sink: UnderlyingSink<Uint8Array> = {
    start(controller) {
      writer.closed.catch((reason) => {
        controller.error(reason);
        last = writer.closed;
        taken = Infinity;
        startFlushes();
      });
    },
    write(chunk) {
      const sent = send(() => core.push(chunk));
      taken++;
      startFlushes();
      return sent;
    },
    close() {
      const sent = send(() => core.end());
      taken = Infinity;
      startFlushes();
      return sent.then(() => writer.close());
    },
    abort: (reason) => writer.abort(reason),
  };
  const size = (): number => {
    queued++;
    return 1;
  };
  const flush = (): Promise<void> =>
    new Promise((resolve) => {
      flushes.push({ after: queued, resolve });
      startFlushes();
    });
  return [Object.defineProperty(stream, 'writable', { value: new WritableStream(sink, { size }) }), flush];
}

export function decoderStream(core: PushDecoder): ByteStream {
  return wrap(core, () => [])[0];
}

export function encoderStream(core: PushEncoder): FlushableStream {
  // The end has flushed everything, so a later flush has nothing to do.
  let isEnded = false;
  const end = (): Bytes[] => {
    isEnded = true;
    return core.end();
  };
  const [stream, flush] = wrap({ push: core.push, end }, () => (isEnded ? [] : core.flush()));
  return Object.assign(stream, { flush });
}
