// The tests that every codec must pass.
import { CodecError, type IntoResult, type LimitOptions } from '@x/contract';
import { spoilMemory, withBackend } from '@x/kernel/host';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectBytes, expectError, outcomeOf } from './assertions';
import { mixed, mutate, noise, periodic, plainData, seededRandom } from './data';

export interface CodecUnderTest {
  encode(data: Uint8Array): Uint8Array;
  decode(data: Uint8Array, options?: LimitOptions): Uint8Array;
  decodeInto?(data: Uint8Array, output: Uint8Array): IntoResult;
  bound?(size: number): number;
  /** Makes any data into data that the encoder takes, such as an even number of bytes. */
  fit?(data: Uint8Array): Uint8Array;
  /**
   * What a cut stream may decode to, instead of failing: by default only to the whole data, when mere padding was cut.
   * A format with no size and no end mark may give a `prefix`, and one that is read from its end `anything`.
   */
  whenCut?: 'prefix' | 'anything';
  /** Plain sizes to try besides the usual edges, or instead of them with `onlySizes`. */
  sizes?: number[];
  onlySizes?: boolean;
}

const EDGE_SIZES = [0, 1, 2, 3, 4, 12, 13, 4095, 4096, 4097, 65535, 65536, 65537, 600_000];

/** Results and errors in a form that can be compared. */
function summarize(outcome: Uint8Array | CodecError): string {
  return outcome instanceof CodecError ? outcome.message : Buffer.from(outcome).toString('base64');
}

function onBothBackends<Result>(work: () => Result): [Result, Result] {
  return [withBackend('wasm', work), withBackend('js', work)];
}

export function testCodec(name: string, codec: CodecUnderTest): void {
  const { encode, decode, decodeInto, bound, whenCut, fit = (data) => data } = codec;
  const sample = fit(mixed(1200, 7));

  function expectRoundTrip(data: Uint8Array): void {
    const encoded = encode(data);
    expectBytes(decode(encoded), data);
    if (bound) expect(encoded.length).toBeLessThanOrEqual(bound(data.length));
  }

  describe(name, () => {
    it('round-trips generated data', () => {
      fc.assert(fc.property(plainData().map(fit), expectRoundTrip), { seed: 1, numRuns: 100 });
    });

    it('round-trips runs, short periods and noise at the sizes where fields wrap', () => {
      for (const size of [...(codec.onlySizes ? [] : EDGE_SIZES), ...(codec.sizes ?? [])]) {
        for (const data of [new Uint8Array(size), periodic(size, 3), noise(size), mixed(size, size)]) {
          expectRoundTrip(fit(data));
        }
      }
    });

    it('gives the same bytes on both back ends', () => {
      const inputs = [...fc.sample(plainData(), { seed: 2, numRuns: 25 }), mixed(150_000)].map(fit);
      const [wasm, js] = onBothBackends(() => inputs.map((data) => encode(data)));
      withBackend('js', () => {
        inputs.forEach((data, i) => {
          expectBytes(js[i], wasm[i]);
          expectBytes(decode(wasm[i]), data);
        });
      });
    });

    it('notices a cut at every byte', () => {
      const encoded = encode(sample);
      for (let length = 0; length < encoded.length; length++) {
        const outcome = outcomeOf(() => decode(encoded.subarray(0, length)));
        if (outcome instanceof CodecError || whenCut === 'anything') continue;
        expectBytes(outcome, whenCut === 'prefix' ? sample.subarray(0, outcome.length) : sample);
      }
    });

    it('meets mutated input with a CodecError or a result, the same on both back ends', () => {
      const random = seededRandom(3);
      const encoded = encode(sample);
      const mutants = Array.from({ length: 600 }, () => mutate(encoded, random));
      const [wasm, js] = onBothBackends(() =>
        mutants.map((mutant) => {
          const outcome = summarize(outcomeOf(() => decode(mutant, { maxOutputSize: 1 << 20 })));
          if (random(100) === 0) spoilMemory(random(256));
          return outcome;
        }),
      );
      expect(js).toEqual(wasm);
      expectBytes(decode(encoded), sample);
    });

    it('owes nothing to what earlier calls left in memory', () => {
      for (const data of [sample, fit(noise(5)), fit(new Uint8Array(300)), fit(mixed(70_000))]) {
        const encoded = encode(data);
        decode(encoded);
        for (const marker of [0xa5, 0xff, 0]) {
          spoilMemory(marker);
          expectBytes(encode(data), encoded);
          spoilMemory(marker);
          expectBytes(decode(encoded), data);
        }
      }
    });

    it('takes any view at any offset, leaves it unchanged, and returns a buffer of its own', () => {
      const encoded = encode(sample);
      for (const [run, input, expected] of [
        [encode, sample, encoded],
        [decode, encoded, sample],
      ] as const) {
        const padded = new Uint8Array(input.length + 20).fill(0xee);
        padded.set(input, 3);
        const before = padded.slice();
        const { buffer } = padded;
        for (const view of [
          padded.subarray(3, 3 + input.length),
          Buffer.from(buffer, 3, input.length),
          new DataView(buffer, 3, input.length),
          buffer.slice(3, 3 + input.length),
        ]) {
          const result = run(view as Uint8Array);
          expectBytes(result, expected);
          expect(result.buffer.byteLength).toBe(result.length);
          expect(result.buffer).not.toBe('buffer' in view ? view.buffer : view);
        }
        expectBytes(padded, before);
      }
    });

    it('holds to maxOutputSize', () => {
      const encoded = encode(sample);
      expectBytes(decode(encoded, { maxOutputSize: sample.length }), sample);
      expectError(() => decode(encoded, { maxOutputSize: sample.length - 1 }), 'LIMIT');
      expectError(() => decode(encoded, { maxOutputSize: 0 }), 'LIMIT');
    });

    it('refuses bad arguments', () => {
      const encoded = encode(sample);
      expectError(() => encode(42 as never), 'INVALID_ARGUMENT');
      expectError(() => decode(null as never), 'INVALID_ARGUMENT');
      expectError(() => decode(encoded, { maxOutputSize: -1 }), 'INVALID_ARGUMENT');
      expectError(() => decode(encoded, { noSuchOption: 1 } as never), 'INVALID_ARGUMENT');
    });

    if (decodeInto) {
      it("decodes into a caller's buffer, and writes nothing else", () => {
        const encoded = encode(sample);
        const pool = new Uint8Array(sample.length + 80).fill(0xee);
        const expected = pool.slice();
        expected.set(sample, 5);
        const { written, consumed } = decodeInto(encoded, pool.subarray(5));
        expectBytes(pool, expected);
        expect(written).toBe(sample.length);
        expectBytes(decode(encoded.subarray(0, consumed)), sample);
        expect(decodeInto(encoded, new Uint8Array(sample.length)).written).toBe(sample.length);
        expectError(() => decodeInto(encoded, new Uint8Array(sample.length - 1)), 'OUTPUT_TOO_SMALL');
      });
    }
  });
}
