// Edits through layers that would give a file which a game cannot load.
import { expectBytes, fromText, noise } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { createArchive, decode, encode, inspect, openArchive } from '../src/index';

const text = (seed) => fromText(Array.from(noise(400, seed), (byte) => `line ${byte % 40}\n`).join(''));

function pack(format, files, options = {}) {
  const builder = createArchive(format, options);
  for (const [path, content] of Object.entries(files)) builder.set(path, content);
  return builder.bytes();
}

/** What is stored, and warned of, when `content` replaces an entry that was stored as `old`. */
async function replace(old, content, options = {}) {
  const from = await openArchive(await pack('u8', { a: old }), { deep: true, ...options });
  const warnings = [];
  const builder = createArchive('u8', { from, onWarning: (message) => warnings.push(message) });
  return { stored: await (await openArchive(await builder.set('a', content).bytes())).read('a'), warnings };
}

describe('dictionaries', () => {
  const [dictionary, other] = [text(1), text(2)];

  test('Zstandard picks from a list, and the new layer uses the one that it picked', async () => {
    const old = encode('zstd', text(1), { dictionary });
    const { stored } = await replace(old, text(1).subarray(9), { dictionary: [other.subarray(0, 9), dictionary] });
    expect(stored.length).toBeLessThan(100);
    expectBytes(decode('zstd', stored, { dictionary }), text(1).subarray(9));
  });

  test.each(['lz4', 'zlib', 'zstd'])('a layer of %s that had none gets none', async (format) => {
    for (const given of [dictionary, [dictionary, other]]) {
      const { stored } = await replace(encode(format, text(3)), dictionary, { dictionary: given });
      expectBytes(decode(format, stored), dictionary);
    }
  });
});

describe('new content', () => {
  test('that only reads as an empty stream is compressed', async () => {
    const content = new Uint8Array(8).fill(0x10, 0, 1);
    expectBytes(decode('lz10', (await replace(encode('lz10', text(1)), content)).stored), content);
  });

  test.each([
    ['lz10', { prefix: 'LZ77' }, 'prefix'],
    ['prs', { byteOrder: 'big' }, 'byteOrder'],
  ])('in %s with another layout is stored as given, with a warning', async (format, options, name) => {
    const [old, content] = [encode(format, text(1), options), encode(format, text(2))];
    const { stored, warnings } = await replace(old, content);
    expectBytes(stored, content);
    expect(warnings).toEqual([expect.stringContaining(`differs from the old in ${name};`)]);
    expect((await replace(old, encode(format, text(2), options))).warnings).toEqual([]);
  });

  test('in another codec is warned of', async () => {
    const { warnings } = await replace(encode('lz10', text(1)), encode('yaz0', text(2)));
    expect(warnings).toEqual([expect.stringMatching(/^a: .* in yaz0, .* lz10/)]);
  });

  test('that does not shrink in BLZ gets no zeros added', async () => {
    const { stored, warnings } = await replace(encode('blz', text(1)), noise(32));
    expectBytes(stored, noise(32));
    expect(warnings).toEqual([expect.stringContaining('stored plain')]);
  });
});

describe('what is a layer', () => {
  test.each(['11000000120000001300000000000000', '010000003000000031000000ffffffffffffffff'])(
    'the table of numbers %s is none',
    (hex) => expect(inspect(Buffer.from(hex, 'hex'))).toEqual([]),
  );

  test('a very short stream is one if most of its neighbours are in its format', async () => {
    const short = { short: encode('lz10', fromText('Yes')), number: new Uint8Array(8).fill(0x10, 0, 1) };
    const layersAmong = async (content) => {
      const { entries } = await openArchive(await pack('u8', { ...short, a: content, b: content }), { deep: true });
      return entries.slice(0, 2).map(({ wrappers }) => wrappers?.[0].format);
    };
    expect(await layersAmong(encode('lz10', text(1)))).toEqual(['lz10', undefined]);
    expect(await layersAmong(text(1))).toEqual([undefined, undefined]);
  });

  test('an inner archive whose path is also a folder, or is repeated, survives a rebuild', async () => {
    const inner = await pack('u8', { q: '1' });
    const repeated = Buffer.from(await pack('pf8', { 'a.arc': inner, 'b.arc': '2' }, { version: 6 }));
    repeated.write('a', repeated.indexOf('b.arc'));
    for (const file of [await pack('pf8', { 'a.arc': inner, 'a.arc/x': '2' }), repeated]) {
      expectBytes(await createArchive('pf8', { from: await openArchive(file, { deep: true }) }).bytes(), file);
    }
  });
});

describe("a SARC's alignment", () => {
  test('goes into a new Yaz0 wrapper, even if only old files need it', async () => {
    const from = await openArchive(await pack('sarc', { 't.gtx': 'texture', b: '1' }));
    const builder = createArchive('sarc', { from, wrap: { format: 'yaz0' } });
    for (const file of [await builder.bytes(), await builder.set('b', '2').bytes()]) {
      expect(Buffer.from(file).readUInt32BE(8)).toBe(8192);
    }
  });

  test('is kept by the SARC around it', async () => {
    const file = await pack('sarc', { 'in.sarc': await pack('sarc', { b: '1' }) }, { alignmentRules: 'botw' });
    const builder = createArchive('sarc', { from: await openArchive(file, { deep: true }) });
    const { entries } = await openArchive(await builder.set('in.sarc/t.gtx', 'texture').bytes());
    expect(entries[0].offset % 8192).toBe(0);
  });
});
