// Where a stream ends, and writing other contents like an original.
import { expectBytes, fromHex, fromText, noise, plainFixture } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { CodecError, type CodecFormat, decode, encode, formats } from '../src/index';
import { decodeEmbedded, decodeMeasured, encodeLike, isFill } from '../src/internal';

const plain = plainFixture('units.xml');
const codecs = (formats as readonly CodecFormat[]).filter(({ encode }) => encode);
const codecOf = (id) => codecs.find((codec) => codec.id === id) as CodecFormat;
const junk = fromText('QWERTYUIOPASDFGHJKLZXCVBNM123456');

test.each([
  ['', true],
  ['cd 01 02', true],
  ['00 00 00 00 00', true],
  ['cd cd ff ff ff ff ff ff', true],
  ['01 02 03 04', false],
  ['00 00 00 00 00 00 00 01', false],
])('the tail "%s" is fill: %s', (hex, expected) => {
  expect(isFill(fromHex(hex))).toBe(expected);
});

describe.each(codecs.map(({ id }) => id).filter((id) => !id.endsWith('-filename')))('%s', (id) => {
  const codec = codecOf(id);

  test('is measured to the same bytes that it decodes to, however far it expands', () => {
    for (const data of [plain, new Uint8Array(40_000), new Uint8Array(0)]) {
      const file = encode(id as never, data);
      const { plain: decoded, consumed } = decodeMeasured(codec, file);
      expectBytes(decoded, decode(id as never, file));
      expect(isFill(file.subarray(consumed))).toBe(true);
    }
  });

  test('never passes over what follows the stream unnoticed', () => {
    const file = Buffer.concat([encode(id as never, plain), junk]);
    try {
      const { plain: decoded, consumed } = decodeMeasured(codec, file);
      if (decoded.length === plain.length) expect(file.length - consumed).toBeGreaterThanOrEqual(junk.length);
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      expect(() => decode(id as never, file)).toThrow(CodecError);
    }
  });
});

test.each(codecs.filter(({ scan }) => scan))('$id decodes inside other data, as a scan finds it', (codec) => {
  const stream = encode(codec.id as never, plain);
  const { plain: decoded, consumed } = decodeEmbedded(codec, Buffer.concat([stream, junk]));
  expectBytes(decoded, plain);
  expect(consumed).toBe(stream.length);
});

test.each(['zstd', 'lzop', 'lz4-java'] as const)('a damaged second %s stream is not taken for other data', (id) => {
  const stream = encode(id, plain);
  const damaged = stream.slice().fill(0xff, 60, 200);
  for (const second of [damaged, stream.subarray(0, 60)]) {
    expect(() => decodeEmbedded(codecOf(id), Buffer.concat([stream, second]))).toThrow(CodecError);
  }
});

describe('encodeLike', () => {
  test.each(['zstd', 'lz4'] as const)('says that the frames of %s are lost, and takes a cut original', (id) => {
    const frame = encode(id, plain);
    const lostOf = (...parts) => encodeLike(codecOf(id), plain, Buffer.concat(parts)).lost;
    expect(lostOf(frame, frame, fromHex('5e2a4d18 01000000 00'))).toEqual([
      'its division into 2 frames',
      'the 9 bytes of skippable frames',
    ]);
    expect([lostOf(frame), lostOf(frame.subarray(0, 99))]).toEqual([[], []]);
  });

  test('uses the encoder that re-creates the original', () => {
    const options = { algorithm: 'mk8', alignment: 0x2000, padTo: 32 } as const;
    const edited = plain.subarray(100);
    const { bytes, lost } = encodeLike(codecOf('yaz0'), edited, encode('yaz0', plain, options));
    expectBytes(bytes, encode('yaz0', edited, options));
    expect(lost).toEqual([]);
  });

  /** Writes 9 bytes by default and 5 at `max`, and knows no encoder. */
  const made = {
    id: 'made',
    options: {
      encode: { level: { values: ['default', 'max'] }, key: {}, onWarning: {} },
      decode: { key: {}, maxOutputSize: {} },
    },
    encode(_, { level, onWarning }) {
      onWarning(`at ${level}`);
      return new Uint8Array(level === 'max' ? 5 : 9);
    },
    lostLayoutOf: () => ['its trailer'],
  } as never;

  test('tries max only when the default comes out larger, and keeps the warnings of the result alone', () => {
    expect(encodeLike(made, plain, noise(9))).toMatchObject({ bytes: { length: 9 }, warnings: ['at undefined'] });
    expect(encodeLike(made, plain, noise(8))).toMatchObject({ bytes: { length: 5 }, warnings: ['at max'] });
    expect(encodeLike(made, plain, noise(8), { given: { level: 'default' } }).bytes).toHaveLength(9);
  });

  test('passes on the decode options that the encoder has, and says what is lost', () => {
    const { options, lost } = encodeLike(made, plain, noise(9), { decodeOptions: { key: 7, maxOutputSize: 1 } });
    expect({ options, lost }).toEqual({ options: { key: 7 }, lost: ['its trailer'] });
  });

  test('says that bytes after the stream are lost, for a format that does not', () => {
    const original = Buffer.concat([encode('cmp-bpe-stargunner', plain), junk]);
    expect(encodeLike(codecOf('cmp-bpe-stargunner'), plain, original).lost).toEqual(['the 32 bytes after the stream']);
  });
});
