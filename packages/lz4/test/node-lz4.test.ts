import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { inherits } from 'node:util';
import { expectBytes, fixture, mixed, noise, periodic, plainFixture } from '@x/testkit';
import { describe, expect, it, vi } from 'vitest';
import { compress, compressBlock, compressLegacy, createSkippableFrame, readHeader } from '../src';
import lz4, * as named from '../src/node-lz4';
import { HALLO, join } from './helpers';
import { answersOf } from './node-lz4-calls.mjs';

const units = plainFixture('units.xml');

it('answers as npm lz4 0.6.5 does', async () => {
  expect(await answersOf(lz4)).toEqual(JSON.parse(readFileSync('test/fixtures/node-lz4.json', 'utf8')));
  expect(named.encode).toBe(lz4.encode);
});

it('keeps blocks independent whatever the flag says', () => {
  const data = periodic(200_000, 30_000);
  const [linked, independent] = [false, true].map((blockIndependence) =>
    lz4.encode(data, { blockMaxSize: 65536, blockIndependence }),
  );
  expectBytes(linked.subarray(7), independent.subarray(7));
});

describe('decodeBlock leaves what it decoded', () => {
  // Large enough to pass several of the decoder's windows.
  it.each([[units], [mixed(700_000)]])('when the block is padded or cut (%#)', (plain) => {
    const block = compressBlock(plain);
    for (const [input, size] of [
      [join(block, new Uint8Array(3)), plain.length],
      [join(block, new Uint8Array(5).fill(0xff)), plain.length],
      [block.subarray(0, -2), plain.length - 2],
    ]) {
      const output = Buffer.alloc(plain.length + 99);
      expect(lz4.decodeBlock(input, output)).toBeLessThan(0);
      expectBytes(output.subarray(0, size), plain.subarray(0, size));
    }
  });

  it('when the output is too small', () => {
    const output = Buffer.alloc(5000);
    expect(lz4.decodeBlock(compressBlock(units), output)).toBeLessThan(0);
    expectBytes(output, units.subarray(0, 5000));
  });
});

it('has functions that a test can replace', () => {
  expect(Object.getOwnPropertyDescriptor(lz4, 'decode')).toMatchObject({ writable: true, configurable: true });
  const stub = vi.spyOn(lz4, 'decode').mockReturnValue('stubbed');
  expect(lz4.decode()).toBe('stubbed');
  stub.mockRestore();
});

describe('streams can be extended', () => {
  const byInherits = (Base) => {
    function Mine(options) {
      Base.call(this, options);
    }
    inherits(Mine, Base);
    return Mine;
  };

  it.each([
    ['util.inherits', byInherits],
    ['a class', (Base) => class extends Base {}],
  ])('by %s', async (_, extend) => {
    const [Encoder, Decoder] = [lz4.createEncoderStream, lz4.createDecoderStream].map(extend);
    const encoder = new Encoder({ blockMaxSize: 65536 });
    expect(encoder).toBeInstanceOf(Encoder);
    expect(encoder).not.toBeInstanceOf(lz4.createDecoderStream);
    const frame = await buffer(encoder.end(units));
    expect(readHeader(frame).blockSize).toBe(65536);
    expectBytes(await buffer(new Decoder().end(frame)), units);
  });
});

it('shows the options of a stream, with the defaults of an encoder', () => {
  expect(lz4.createEncoderStream(Object.freeze({ highCompression: true, mine: 1 })).options).toEqual({
    ...{ blockIndependence: true, blockChecksum: false, blockMaxSize: 4194304, streamSize: false },
    ...{ streamChecksum: true, dict: false, dictId: 0, highCompression: true, mine: 1 },
  });
  expect(lz4.createDecoderStream({ useJS: true }).options).toEqual({ useJS: true });
  expect(lz4.createDecoderStream().options).toEqual({});
});

it('reads a string in defaultEncoding', async () => {
  const options = { defaultEncoding: 'hex' };
  const frame = lz4.encode('00ff', options);
  expectBytes(lz4.decode(frame.toString('hex'), options), Uint8Array.of(0, 255));
  expectBytes(await buffer(lz4.createEncoderStream(options).end('00ff')), frame);
});

describe("is without the original's faults:", () => {
  it('writes block checksums, the size and the dictionary id, and leaves the options alone', () => {
    const frame = lz4.encode(units, Object.freeze({ blockChecksum: true, streamSize: true, dict: true, dictId: 7 }));
    expect(readHeader(frame)).toMatchObject({ blockChecksum: true, size: units.length, dictionaryId: 7 });
    expectBytes(lz4.decode(frame), units);
  });

  it('decodes an empty stream to nothing', async () => {
    expect((await buffer(lz4.createDecoderStream().end())).length).toBe(0);
  });

  it('stores a block that would grow', () => {
    expect(lz4.encode(noise(5000)).length).toBe(5019);
  });

  it('reads linked, legacy, skippable and further frames', async () => {
    const file = join(
      createSkippableFrame(HALLO),
      fixture('frame.units.ionkiwi.lz4'),
      compress(HALLO),
      compressLegacy(HALLO),
    );
    expectBytes(lz4.decode(file), join(units, HALLO, HALLO));
    expectBytes(await buffer(lz4.createDecoderStream().end(file)), join(units, HALLO, HALLO));
  });

  it('throws on a cut frame, a bad block checksum and a raw block', () => {
    const frame = lz4.encode(mixed(200_000), { blockMaxSize: 65536, blockChecksum: true });
    expect(() => lz4.decode(frame.subarray(0, -999))).toThrow(/^Unexpected end of LZ4 stream @\d+$/);
    expect(() => lz4.decode(frame.with(99, frame[99] ^ 1))).toThrow(/^Invalid block checksum @\d+$/);
    expect(() => lz4.decode(compressBlock(units))).toThrow(
      /^Invalid magic number: 3F3C12F1 @0; .* call decompressBlock from @x\/lz4$/,
    );
  });

  it('heeds the level of encodeBlockHC', () => {
    const sizeAt = (level) => lz4.encodeBlockHC(units, Buffer.alloc(20_000), level);
    expect(sizeAt(3)).toBeGreaterThan(sizeAt(12));
    expect(sizeAt(undefined)).toBe(sizeAt(9));
  });

  it('stays inside its buffers when a range does not', () => {
    expect(lz4.encodeBlock(HALLO, Buffer.alloc(10), 0, 999)).toBe(0);
    expect(lz4.decodeBlock(compressBlock(HALLO), Buffer.alloc(99), 0, 999)).toBe(59);
  });
});
