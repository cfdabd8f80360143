// The tests that every container of blocks must pass, besides those of `testCodec`.
import { Readable, type Transform } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { CodecFormat } from '@x/contract';
import { describe, expect, it } from 'vitest';
import { expectBytes, expectError } from './assertions';
import { fromText, mixed, noise, seededRandom } from './data';

type FlushableTransform = Transform & { flush(callback: () => void): void };

export interface NodeStreams {
  encode(options?: object): FlushableTransform;
  decode(options?: object): Transform;
}

function split(data: Uint8Array, most: number): Uint8Array[] {
  const random = seededRandom(most);
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < data.length; ) {
    const start = at;
    at += 1 + random(most);
    chunks.push(data.subarray(start, at));
  }
  return chunks;
}

/** Runs chunks through a stream of either kind. */
function pipe(chunks: Uint8Array[], stream: TransformStream | Transform): Promise<Uint8Array> {
  const source = Readable.from(chunks);
  if ('pipe' in stream) return buffer(source.pipe(stream));
  return buffer((Readable.toWeb(source) as ReadableStream).pipeThrough(stream) as never);
}

/** `format` is an entry of a `formats` table, with its web streams. */
export function testContainer(format: CodecFormat, node: NodeStreams): void {
  const { id, encode, decode, detect, createEncodeStream, createDecodeStream } = format as Required<CodecFormat>;
  const plain = Buffer.concat([mixed(300_000), noise(270_000)]);
  const small = mixed(700);

  describe.each([
    ['web', { encode: createEncodeStream, decode: createDecodeStream }],
    ['Node', node],
  ])(`${id} as a %s stream`, (_kind, streams) => {
    it('gives the bytes of the one-shot calls, however the input is split, and side by side', async () => {
      const cases: [Uint8Array, number][] = [
        [plain, 9000],
        [plain, 400_000],
        [small, 1],
        [new Uint8Array(0), 1],
      ];
      const work = cases.map(async ([data, most]) => {
        const file = encode(data);
        expectBytes(await pipe(split(data, most), streams.encode()), file);
        expectBytes(await pipe(split(file, most), streams.decode()), data);
      });
      await Promise.all(work);
    });

    it('fails on a cut, past either limit, and on another container', async () => {
      const file = encode(plain);
      const failure = (input: Uint8Array, options?: object) => expect(pipe([input], streams.decode(options))).rejects;
      await failure(file.subarray(0, 500)).toMatchObject({ code: 'TRUNCATED', format: id });
      await failure(file, { maxOutputSize: plain.length - 1 }).toMatchObject({
        code: 'LIMIT',
        option: 'maxOutputSize',
      });
      for (const input of [file, encode(new Uint8Array(30_000))]) {
        await failure(input, { maxBlockSize: 5000 }).toMatchObject({ code: 'LIMIT', option: 'maxBlockSize' });
      }
      await failure(fromText('mozLz40\0 and so on, and so on')).toMatchObject({ looksLike: 'mozlz4' });
    });

    it('refuses a bad option at once', () => {
      expectError(() => streams.encode({ level: -1 }), 'INVALID_ARGUMENT');
      expectError(() => streams.decode({ size: 9 }), 'INVALID_ARGUMENT');
    });
  });

  describe(id, () => {
    it('makes what was written decodable at a flush', async () => {
      const [encoder, decoder] = [node.encode(), node.decode()];
      for (const text of ['first', 'second '.repeat(20)]) {
        encoder.write(text);
        await new Promise<void>((resolve) => encoder.flush(resolve));
        await new Promise((resolve) => decoder.write(encoder.read(), resolve));
        expectBytes(decoder.read(), fromText(text));
      }
    });

    it('reads joined files if it says so, and otherwise refuses them', () => {
      const joined = Buffer.concat([encode(small), encode(new Uint8Array(0)), encode(small)]);
      if (format.joinable) expectBytes(decode(joined), Buffer.concat([small, small]));
      else expectError(() => decode(joined), 'CORRUPT');
    });

    it('is detected, whole or by its head, and not in noise or zeros', () => {
      for (const file of [plain, noise(300_000), small].map((data) => encode(data))) {
        for (const head of [file, file.subarray(0, 4096)]) {
          expect(detect(head, file.length)).toBe(format.magics ? 'certain' : 'likely');
        }
      }
      for (const data of [plain, noise(9000), new Uint8Array(9000)]) {
        expect([detect(data, data.length), detect(data, 1e10)]).toEqual([undefined, undefined]);
      }
    });
  });
}
