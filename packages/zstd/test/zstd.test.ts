import { deflateSync, gzipSync } from 'node:zlib';
import {
  canRun,
  expectBytes,
  expectError,
  fixture,
  fromHex,
  mixed,
  mutate,
  outcomeOf,
  pipeThrough,
  plainFixture,
  seededRandom,
  testCodec,
} from '@x/testkit';
import { streamed, testStreams } from '@x/testkit/stream-suite';
import { describe, expect, it, vi } from 'vitest';
import { compress, decompress, formats, readHeader } from '../src';
import * as nodeStreams from '../src/node-inlined';

const units = plainFixture('units.xml');
const frame = fixture('units.zst');
const SKIPPABLE = fromHex('5a 2a 4d 18 03 00 00 00 01 02 03');
const MIB = 2 ** 20;

testCodec('zstd', { encode: compress, decode: decompress, sizes: [131_071, 131_072, 131_073, 262_144] });

testStreams('web streams', { ...formats[0], flushes: true });
testStreams('Node streams', {
  ...formats[0],
  createEncodeStream: nodeStreams.createCompressStream,
  createDecodeStream: nodeStreams.createDecompressStream,
  flushes: true,
});

/** A frame that states no size, of `count` blocks that each repeat a byte 128 Ki times. */
function runFrame(count) {
  return fromHex(`28 b5 2f fd 00 38 ${'02 00 10 09'.repeat(count - 1)} 03 00 10 09`);
}

describe('decoding', () => {
  it("joins the zstd tool's frames, with and without sizes, around skippable ones", () => {
    const frames = [SKIPPABLE, frame, fixture('units.no-size.zst'), SKIPPABLE, fixture('mesh.zst'), SKIPPABLE];
    expectBytes(decompress(Buffer.concat(frames)), Buffer.concat([units, units, plainFixture('mesh.bin')]));
    expect(decompress(SKIPPABLE)).toHaveLength(0);
  });

  it('reads many small frames, and a long skippable one', () => {
    const long = Buffer.concat([fromHex('50 2a 4d 18 00 00 04 00'), new Uint8Array(0x40000)]);
    const plain = units.subarray(0, 50);
    const frames = Buffer.concat(Array(3000).fill(compress(plain)));
    expectBytes(decompress(Buffer.concat([frames, long, frames])), Buffer.concat(Array(6000).fill(plain)));
  });

  it.each([
    ['no bytes', new Uint8Array(0), 'TRUNCATED'],
    ['other data', units, 'BAD_MAGIC'],
    ['other bytes after a frame', Buffer.concat([frame, units]), 'CORRUPT'],
    ['a cut skippable frame', SKIPPABLE.subarray(0, 10), 'TRUNCATED'],
    ['a wrong checksum', compress(units).map((byte, i, all) => (i === all.length - 1 ? ~byte : byte)), 'CHECKSUM'],
    ['a wrong size', fromHex('28 b5 2f fd 20 02 09 00 00 78'), 'CORRUPT'],
    ['a reserved bit', fromHex('28 b5 2f fd 28 00 01 00 00'), 'UNSUPPORTED'],
    ['a dictionary', fromHex('28 b5 2f fd 21 07 00 01 00 00'), 'DICTIONARY_REQUIRED'],
    ['a stated size of a terabyte', fromHex('28 b5 2f fd c0 00 00 00 00 00 00 01 00 00 01 00 00'), 'LIMIT'],
    ['a size that an empty last block leaves unmet', fromHex('28 b5 2f fd 20 02 08 00 00 78 01 00 00'), 'CORRUPT'],
    ['a reserved block type', fromHex('28 b5 2f fd 20 00 07 00 00'), 'CORRUPT'],
    ['4 GiB of runs', runFrame(32768), 'LIMIT'],
  ])('refuses %s', (_, data, code) => {
    expectError(() => decompress(data), code);
  });

  it('counts a file that expands a thousandfold before it keeps it', () => {
    expectBytes(decompress(runFrame(34 * 8)), new Uint8Array(34 * MIB).fill(9));
  });

  it('takes any stated window, while the output is within the limit', () => {
    for (const window of [0x89, 0xa8, 0xff]) {
      expectBytes(decompress(fixture('units.no-size.zst').with(5, window)), units);
    }
    const runs = runFrame(34 * 8).with(5, 0xa8);
    expectBytes(decompress(runs, { maxOutputSize: 34 * MIB }), new Uint8Array(34 * MIB).fill(9));
    expect(expectError(() => decompress(runs, { maxOutputSize: 34 * MIB - 1 }), 'LIMIT').option).toBe('maxOutputSize');
  });

  it('passes skippable frames in a stream', async () => {
    const file = Buffer.concat([SKIPPABLE, frame, SKIPPABLE]);
    expectBytes(await streamed(formats[0].createDecodeStream(), file, 2), units);
    expect(await streamed(formats[0].createDecodeStream(), file.subarray(0, -1), 2)).toMatchObject({
      code: 'TRUNCATED',
    });
  });

  it('names the format that it was given by mistake, and no other', () => {
    const hints = [gzipSync(units), deflateSync(units), units].map(
      (file) => expectError(() => decompress(file), 'BAD_MAGIC').looksLike,
    );
    expect(hints).toEqual(['gzip', 'zlib', undefined]);
  });

  it('reads a header, and is detected by it', () => {
    expect(readHeader(Buffer.concat([SKIPPABLE, compress(units)]))).toEqual({
      size: 12256,
      windowSize: 12256,
      contentChecksum: true,
    });
    expect(readHeader(runFrame(1))).toEqual({ windowSize: 131_072, contentChecksum: false });
    const samples = [frame, Buffer.concat([SKIPPABLE, frame]), SKIPPABLE, Buffer.concat([SKIPPABLE, units]), units];
    expect(samples.map((data) => formats[0].detect(data))).toEqual([
      'certain',
      'certain',
      'possible',
      undefined,
      undefined,
    ]);
  });
});

describe('encoding', () => {
  it('takes levels by name and by number', () => {
    for (const [name, level] of Object.entries({ fast: 1, default: 3, max: 19 })) {
      expectBytes(compress(units, { level: name }), compress(units, { level }));
    }
    const encodings = [-5, 3, 22].map((level) => compress(units, { level }));
    for (const encoded of encodings) expectBytes(decompress(encoded), units);
    expect(encodings[1].length).toBeLessThan(encodings[0].length);
    expect(encodings[2].length).toBeLessThan(encodings[1].length);
    expectError(() => compress(units, { level: 23 }), 'INVALID_ARGUMENT');
  });

  it('leaves the checksum out on request', () => {
    const encoded = compress(units, { contentChecksum: false });
    expect(encoded).toHaveLength(compress(units).length - 4);
    expect(formats[0].layoutOf(encoded)).toEqual({ contentChecksum: false });
  });

  it("grows the library's memory for a large input", () => {
    const plain = Buffer.concat(Array(20).fill(mixed(MIB)));
    expectBytes(decompress(compress(plain, { level: 'fast' })), plain);
  });

  it('starts a new frame in a stream every 16 MiB', async () => {
    const plain = Buffer.concat(Array(17).fill(mixed(MIB)));
    const encoded = await streamed(formats[0].createEncodeStream({ level: 'fast' }), plain, 999_999);
    expect(readHeader(encoded).size).toBe(16 * MIB);
    expectBytes(decompress(encoded), plain);
  });

  it.skipIf(!canRun('zstd', '--version'))('writes what zstd reads', () => {
    expectBytes(pipeThrough(compress(mixed(200_000)), 'zstd', '-d'), mixed(200_000));
  });
});

it('decodes to the same results without WebAssembly, and says that encoding needs it', async () => {
  const random = seededRandom(1);
  const sound = [
    frame,
    fixture('mesh.zst'),
    compress(mixed(3000), { contentChecksum: false }),
    fixture('units.dict.zst'),
    compress(mixed(400_000)),
  ];
  const inputs = [...sound, ...Array.from({ length: 300 }, (_, i) => mutate(sound[i % 4], random))];
  const outcomes = (decode) =>
    [[], fixture('one.zsdic')].flatMap((dictionary) =>
      inputs.map((input) => {
        const outcome = outcomeOf(() => decode(input, { maxOutputSize: MIB, dictionary }));
        return outcome instanceof Error ? outcome.message : Buffer.from(outcome).toString('base64');
      }),
    );
  const expected = outcomes(decompress);
  vi.resetModules();
  const script = await import('../src');
  vi.stubGlobal('WebAssembly', undefined);
  try {
    expect(outcomes(script.decompress)).toEqual(expected);
    expect(expectError(() => script.compress(units), 'UNSUPPORTED').message).toContain('WebAssembly');
  } finally {
    vi.unstubAllGlobals();
  }
});

it('reads an empty frame that holds a run of no bytes', () => {
  expect(decompress(fromHex('28b52ffd 20 00 030000 61'))).toHaveLength(0);
});

it('calls a block that is larger than its frame corrupt, even if it is cut', () => {
  expectError(() => decompress(fromHex('28b52ffd 20 01 110000 61')), 'CORRUPT');
});
