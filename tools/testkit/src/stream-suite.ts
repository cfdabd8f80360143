// The tests that a codec's streams must pass, web and Node alike.
import { Duplex } from 'node:stream';
import { CodecError, type LimitOptions } from '@x/contract';
import { describe, expect, it } from 'vitest';
import { expectBytes, expectError, outcomeOf } from './assertions';
import { mixed, mutate, noise, seededRandom } from './data';

type Stream = ReadableWritablePair<Uint8Array, Uint8Array> | Duplex;

export interface StreamsUnderTest {
  encode(data: Uint8Array): Uint8Array;
  decode(data: Uint8Array, options?: LimitOptions): Uint8Array;
  createEncodeStream(options?: object): Stream;
  createDecodeStream(options?: LimitOptions): Stream;
  /** Whether the encoder has a `flush`. */
  flushes: boolean;
}

function asWeb(stream: Stream): ReadableWritablePair<Uint8Array, Uint8Array> {
  return stream instanceof Duplex ? (Duplex.toWeb(stream) as never) : stream;
}

/** What `stream` makes of `data` in chunks of `chunkSize`, or the `CodecError` that it fails with. */
export async function streamed(stream: Stream, data: Uint8Array, chunkSize: number): Promise<Uint8Array | CodecError> {
  const { readable, writable } = asWeb(stream);
  const feed = async (): Promise<void> => {
    const writer = writable.getWriter();
    for (let at = 0; at < data.length; at += chunkSize) await writer.write(data.subarray(at, at + chunkSize));
    await writer.close();
  };
  // The readable side reports any failure.
  feed().catch(() => {});
  const pieces: Uint8Array[] = [];
  try {
    for await (const piece of readable) pieces.push(piece);
  } catch (error) {
    if (error instanceof CodecError) return error;
    throw error;
  }
  return Buffer.concat(pieces);
}

function summarize(outcome: Uint8Array | CodecError): string {
  return outcome instanceof CodecError ? `${outcome.code} ${outcome.message}` : Buffer.from(outcome).toString('base64');
}

export function testStreams(name: string, codec: StreamsUnderTest): void {
  const { encode, decode, createEncodeStream, createDecodeStream } = codec;
  const sample = mixed(600, 7);

  describe(name, () => {
    it('round-trip, and write the same bytes however the input is cut', async () => {
      for (const plain of [
        new Uint8Array(0),
        sample,
        noise(262_144),
        noise(262_145),
        mixed(700_000),
        new Uint8Array(2e6),
      ]) {
        const encoded = (await streamed(createEncodeStream(), plain, 9973)) as Uint8Array;
        expectBytes(decode(encoded), plain);
        expectBytes((await streamed(createEncodeStream(), plain, 1e7)) as Uint8Array, encoded);
        for (const chunkSize of [plain === sample ? 1 : 4099, 1e7]) {
          expectBytes((await streamed(createDecodeStream(), encoded, chunkSize)) as Uint8Array, plain);
        }
      }
    });

    it('fail as the one-shot call does on cut, damaged and extended input', async () => {
      const random = seededRandom(5);
      const encoded = encode(sample);
      const inputs = [
        ...[0, 1, 2, 3, 5, 11, 99, -9, -5, -4, -2, -1].map((end) => encoded.subarray(0, end)),
        ...[[0], [1], [9, 9, 9, 9, 9], [0, 0, 1]].map((tail) => Buffer.concat([encoded, Buffer.from(tail)])),
        Buffer.concat([encoded, encoded]),
        ...Array.from({ length: 60 }, () => mutate(encoded, random)),
      ];
      // A stream has no limit by default.
      const options = { maxOutputSize: 1e6 };
      for (const input of inputs) {
        const expected = summarize(outcomeOf(() => decode(input, options)));
        for (const chunkSize of [7, encoded.length]) {
          expect(summarize(await streamed(createDecodeStream(options), input, chunkSize))).toBe(expected);
        }
      }
    });

    it('hold to maxOutputSize, and refuse bad options at once', async () => {
      const limited = (maxOutputSize: number) => streamed(createDecodeStream({ maxOutputSize }), encode(sample), 99);
      expectBytes((await limited(sample.length)) as Uint8Array, sample);
      expect(await limited(sample.length - 1)).toMatchObject({ code: 'LIMIT', option: 'maxOutputSize' });
      expectError(() => createDecodeStream({ maxOutputSize: -1 }), 'INVALID_ARGUMENT');
      expectError(() => createEncodeStream({ level: 99 }), 'INVALID_ARGUMENT');
    });

    it.runIf(codec.flushes)('make what was written decodable at a flush', async () => {
      for (const plain of [sample, mixed(262_144)]) {
        const encoder = createEncodeStream() as Stream & { flush(): unknown };
        const { readable, writable } = asWeb(encoder);
        const reader = readable.pipeThrough(asWeb(createDecodeStream())).getReader();
        const writer = writable.getWriter();
        await writer.write(plain);
        encoder.flush();
        let received = Buffer.alloc(0);
        while (received.length < plain.length)
          received = Buffer.concat([received, (await reader.read()).value ?? sample]);
        expectBytes(received, plain);
        writer.close();
        expect((await reader.read()).done).toBe(true);
      }
    });
  });
}
