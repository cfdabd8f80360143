import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  mixed,
  noise,
  periodic,
  plainFixture,
  sha256,
  testCodec,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import {
  compress,
  compressBound,
  compressLegacy,
  createSkippableFrame,
  decompress,
  decompressFrames,
  decompressInto,
  formats,
  listFrames,
  readHeader,
} from '../src';
import { HALLO, HALLO_BLOCK, join } from './helpers';

const units = plainFixture('units.xml');
const dictionary = fixture('dict.bin');
const EVERYTHING = {
  blockSize: 500,
  independentBlocks: false,
  blockChecksum: true,
  contentSize: true,
  dictionaryId: 7,
};

for (const [name, options] of [
  ['lz4', undefined],
  ['lz4 with every flag', EVERYTHING],
]) {
  testCodec(name, {
    encode: (data) => compress(data, options),
    decode: decompress,
    decodeInto: decompressInto,
    bound: (size) => compressBound(size, options),
  });
}

const changed = (bytes, at, value) => bytes.with(at, value ?? bytes.at(at) ^ 1);

describe('writing', () => {
  it('has the defaults of the other JavaScript packages', () => {
    expectBytes(compress(HALLO), fromHex(`04224d18 6470b9 10000000 ${HALLO_BLOCK} 00000000 4bb9241f`));
    expectBytes(compress(new Uint8Array(0)), fromHex('04224d18 6470b9 00000000 055dcc02'));
  });

  it('stores a block that does not shrink', () => {
    expectBytes(compress(noise(100)).subarray(7, 111), join(fromHex('64000080'), noise(100)));
  });

  it('links blocks on request', () => {
    const data = periodic(100_000, 20_000);
    expect(compress(data, { blockSize: 10_000 }).length).toBeGreaterThan(100_000);
    expect(compress(data, { blockSize: 10_000, independentBlocks: false }).length).toBeLessThan(21_000);
  });

  it.each([true, false])('starts a new frame every N blocks (independent: %s)', (independentBlocks) => {
    const options = { blockSize: 1000, blocksPerFrame: 5, contentSize: true, independentBlocks, dictionary };
    const file = compress(units, options);
    expect(listFrames(file).map(({ blocks, size }) => [blocks, size])).toEqual([
      [5, 5000],
      [5, 5000],
      [3, 2256],
    ]);
    expectBytes(join([...decompressFrames(file, { dictionary })]), units);
    expect(compress(noise(9999), options).length).toBeLessThanOrEqual(compressBound(9999, options));
  });

  it('keeps the layout of a file', () => {
    const file = compress(units, { ...EVERYTHING, blockSize: 65536, contentChecksum: false });
    expectBytes(compress(units, formats[0].layoutOf(file)), file);
  });
});

describe('reading', () => {
  it("reads other tools' frames", () => {
    expectBytes(decompress(fixture('frame.units.ionkiwi.lz4')), units);
    expectBytes(decompress(fixture('frame.units.npm-lz4-dict-flag.lz4')), units);
    expectBytes(decompress(fixture('frame.dict-no-id.lz4'), { dictionary }), units);
    expectBytes(decompress(fixture('frame.empty-blocks.lz4')), HALLO);
    expect(sha256(decompress(fixture('frame.linked-after-stored.lz4')))).toMatch(/^01d8ae28938b66db/);
  });

  it('says that a frame without a dictionary id may need a dictionary', () => {
    const file = fixture('frame.dict-no-id.lz4');
    const error = expectError(() => decompress(file), 'CORRUPT');
    expect(error.option).toBe('dictionary');
    expect(error.reason).toMatch(/^a match reaches \d+ bytes back, but only \d+ bytes come before it$/);
    expect(expectError(() => decompress(file, { dictionary: new Uint8Array(1) }), 'CORRUPT').option).toBeUndefined();
  });

  it('asks for a dictionary that is needed, and compares ids when both sides give one', () => {
    const file = fixture('frame.flg-65.lz4');
    const { dictionaryId } = readHeader(file);
    expect(expectError(() => decompress(file), 'DICTIONARY_REQUIRED').option).toBe('dictionary');
    expectBytes(decompress(file, { dictionary }), units);
    expectBytes(decompress(file, { dictionary, dictionaryId }), units);
    expectError(() => decompress(file, { dictionary, dictionaryId: dictionaryId - 1 }), 'DICTIONARY_REQUIRED');
    expectBytes(decompress(fixture('frame.dict-no-id.lz4'), { dictionary, dictionaryId: 1 }), units);
    expectError(() => decompress(fixture('frame.dict-no-id.lz4')), 'CORRUPT');
  });

  const frame = compress(HALLO);
  const header = (options) => compress(new Uint8Array(0), { contentChecksum: false, ...options }).subarray(0, -4);
  const linked = compress(periodic(200, 100), { blockSize: 100, independentBlocks: false, contentChecksum: false });
  it.each([
    ['empty input', new Uint8Array(0), 'TRUNCATED'],
    ['another magic number', changed(frame, 0), 'BAD_MAGIC'],
    ['trailing bytes', join(frame, fromText('junk')), 'CORRUPT'],
    ['another version', changed(frame, 4, 0xa4), 'UNSUPPORTED'],
    ['a reserved flag', changed(frame, 4, 0x66), 'CORRUPT'],
    ['a reserved size bit', changed(frame, 5), 'CORRUPT'],
    ['size code 3', changed(frame, 5, 0x30), 'CORRUPT'],
    ['a wrong header checksum', changed(frame, 6), 'CHECKSUM'],
    ['a block longer than the limit', join(header({ blockSize: 65536 }), fromHex('01000180')), 'CORRUPT'],
    [
      'a block that expands past the limit',
      join(header({ blockSize: 65536 }), compress(new Uint8Array(65537)).subarray(7, -4)),
      'CORRUPT',
    ],
    ['a link between independent blocks', join(header(), linked.subarray(7)), 'CORRUPT'],
    ['a link to the frame before', join(compress(units), linked.subarray(0, 7), linked.subarray(111)), 'CORRUPT'],
    [
      'a wrong content size',
      join(compress(units, { contentSize: true }).subarray(0, 15), frame.subarray(7)),
      'CORRUPT',
    ],
    ['a cut skippable frame', createSkippableFrame(units).subarray(0, 99), 'TRUNCATED'],
  ])('refuses %s', (_name, file, code) => {
    expectError(() => decompress(file), code);
  });

  it('gives the data so far with a checksum error', () => {
    const file = compress(units, { blockSize: 5000, blockChecksum: true });
    expectBytes(expectError(() => decompress(changed(file, -1)), 'CHECKSUM').partialOutput, units);
    for (const decode of [decompress, (data) => decompressInto(data, new Uint8Array(20_000))]) {
      expectBytes(expectError(() => decode(changed(file, -20)), 'CHECKSUM').partialOutput, units.subarray(0, 10_000));
    }
  });

  it('stops at the bytes after the frames when it decodes into a buffer', () => {
    const output = new Uint8Array(200);
    expect(decompressInto(join(frame, frame, noise(50)), output)).toEqual({ written: 118, consumed: 70 });
    expectError(() => decompressInto(frame, output, { maxOutputSize: 58 }), 'LIMIT');
  });

  it('decodes more than fits in its working memory, with links across', () => {
    const data = join(Array(130).fill(mixed(50_000)), Array(130).fill(mixed(60_000, 2)));
    expectBytes(decompress(compress(data, { blockSize: 300_000, independentBlocks: false })), data);
  });
});

describe('several frames', () => {
  const parts = [
    createSkippableFrame(fromText('note'), { id: 9 }),
    compressLegacy(units),
    compress(HALLO, EVERYTHING),
    createSkippableFrame(new Uint8Array(0)),
  ];
  const file = join(parts);

  it('are joined, or decoded one by one', () => {
    expectBytes(decompress(file), join(units, HALLO));
    expect([...decompressFrames(file)]).toEqual([units, HALLO]);
    expect(decompress(parts[0]).length).toBe(0);
  });

  it('give those before a bad one', () => {
    const frames = decompressFrames(join(parts[2], changed(parts[2], -1)));
    expectBytes(frames.next().value, HALLO);
    expect(expectError(() => frames.next(), 'CHECKSUM').offset).toBe(2 * parts[2].length - 4);
  });

  it('are listed without decoding', () => {
    const header = {
      blockSize: 65536,
      independentBlocks: false,
      blockChecksum: true,
      contentChecksum: true,
      size: 59,
      dictionaryId: 7,
    };
    expect(listFrames(file)).toEqual([
      { type: 'skippable', id: 9, data: fromText('note'), offset: 0, length: 12 },
      { type: 'legacy', blocks: 1, offset: 12, length: parts[1].length },
      { type: 'frame', ...header, blocks: 1, offset: 12 + parts[1].length, length: parts[2].length },
      { type: 'skippable', id: 0, data: new Uint8Array(0), offset: file.length - 8, length: 8 },
    ]);
    expect(readHeader(join(parts[0], parts[2].subarray(0, 19)))).toEqual(header);
    expectError(() => listFrames(file.subarray(0, -9)), 'TRUNCATED');
  });
});
