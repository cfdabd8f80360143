import {
  expectBytes,
  expectError,
  fixture,
  mixed,
  mutate,
  noise,
  outcomeOf,
  plainFixture,
  seededRandom,
  sha256,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { CodecError, decompressExe, decompressLzexe, decompressPklite, formats, identifyExe } from '../src';
import {
  bytesOf,
  COPIERS,
  DECOMPRESSORS,
  DESCRAMBLERS,
  interleave,
  LITERALS,
  lzexe,
  OPENINGS,
  parseExe,
  pklite,
  REGISTERS,
  word,
} from './packers';

const detect = (id, head, size = head.length) => formats.find((format) => format.id === id).detect(head, size);
const plain = [...noise(40)];
const image = [...plain, ...plain.slice(-3)];

function patched(file, offset, bytes) {
  const copy = file.slice();
  copy.set(typeof bytes === 'string' ? Buffer.from(bytes) : bytes, offset);
  return copy;
}

describe('files that Deark or gamecomp unpack to the same program', () => {
  const files = [
    [
      'units.v91e.lzexe',
      'bf33d7a37511adeceaa6504573b5311c0d89d4b5184b0ef3fced202649eca3bf',
      { format: 'cmp-lzexe', version: '0.91e' },
    ],
    [
      'units.v112.pklite',
      'f8ffda6a34815c0ad44d476d91a8344ccde3f2e639d986bf77d5fc87305caf7b',
      { version: '1.12', large: false, extra: false, com: false },
    ],
    [
      'units.v120-small.pklite',
      'd1f878ace417da81684d5e92902bdd4475fe0a3fd2f53ee7856580d87944f330',
      { version: '1.20', large: false, extra: true },
    ],
    [
      'mesh.v120-large-area.pklite',
      '0f2a2bb8e08e181e37d76d8b84e277a9cb4797be032aa2205d13f6398623fbbc',
      { version: '1.20', large: true, extra: true },
    ],
    ['tiles.v120-key.pklite', 'fe4def68e3b46b8b55c0ea34e5e00d8b97f1abe5bafaaef757de6661414aaffd', { version: '1.20' }],
    ['units.com.pklite', sha256(plainFixture('units.xml')), { format: 'cmp-pklite', com: true }],
  ];

  it.each(files)('identifies and unpacks %s', (name, hash, info) => {
    const file = fixture(name);
    const unpacked = decompressExe(file);
    expect(sha256(unpacked)).toBe(hash);
    expect(unpacked.buffer.byteLength).toBe(unpacked.length);
    expect(identifyExe(file)).toMatchObject(info);
    expect(detect(identifyExe(file).format, file)).toBe('certain');
    expect(identifyExe(unpacked)).toBeUndefined();
    expectBytes(decompressExe(file, { maxOutputSize: unpacked.length }), unpacked);
    expectError(() => decompressExe(file, { maxOutputSize: unpacked.length - 1 }), 'LIMIT');
  });

  it('rebuilds the header when asked', () => {
    expect(sha256(decompressPklite(fixture('units.v112.pklite'), { recalcHeader: true }))).toBe(
      '3652ee34116b178bf265c5865266627337186b49c7fad3ac83b1e082641f99b1',
    );
  });

  it.each(files.slice(0, 3))('notices a cut of %s, unless only spare bytes or overlay are lost', (name) => {
    const file = fixture(name);
    const whole = decompressExe(file);
    for (let length = 2; length < file.length; length += length < 800 || length > file.length - 500 ? 1 : 37) {
      const outcome = outcomeOf(() => decompressExe(file.subarray(0, length)));
      if (outcome instanceof CodecError) expect(outcome.code, `${length}: ${outcome.message}`).toBe('TRUNCATED');
      else expect(parseExe(outcome).image).toEqual(parseExe(whole).image);
    }
  });

  it.each(files)('meets a damaged %s with a CodecError or a result', (name) => {
    const random = seededRandom(14);
    const file = fixture(name);
    let refused = 0;
    for (let run = 0; run < 300; run++) {
      const mutant = run % 2 ? mutate(file, random) : patched(file, 0, mutate(file.subarray(0, 800), random));
      if (outcomeOf(() => decompressExe(mutant)) instanceof CodecError) refused++;
      for (const id of ['cmp-lzexe', 'cmp-pklite']) detect(id, mutant);
    }
    expect(refused).toBeGreaterThan(10);
  });
});

describe('cmp-lzexe', () => {
  const items = [...plain.flatMap((byte) => ['1', byte]), '01', 0, 0, 1, '0001', 253];
  const noRelocations = [0, 1, 0];

  it('reads the relocations of 0.90, and keeps an overlay', () => {
    const relocations = [1, 7, 0, 2, 8, 9, ...Array(13).fill(0)].flatMap(word);
    const unpacked = decompressLzexe(lzexe({ version: '0.90', items, relocations, overlay: [1, 2] }));
    const expected = [
      [0, 7],
      [0x2000, 8],
      [0x2000, 9],
    ];
    expect(parseExe(unpacked)).toEqual({ registers: REGISTERS, relocations: expected, image, overlay: [1, 2] });
    expect(unpacked.length).toBe(512 + image.length + 2);
  });

  it('reads the relocations of 0.91', () => {
    const relocations = [0x21, 0, 0, 0, 0, 0x00, 0x01, ...noRelocations];
    expect(parseExe(decompressLzexe(lzexe({ items, relocations }))).relocations).toEqual([
      [2, 1],
      [0x1011, 1],
    ]);
  });

  it('takes back the memory that the stub asked for', () => {
    const memory = (max) => [
      ...new Uint16Array(
        decompressLzexe(lzexe({ items, relocations: noRelocations, fields: { 12: max } })).buffer,
        10,
        2,
      ),
    ];
    expect([0xffff, 200, 0].map(memory)).toEqual([
      [54, 0xffff],
      [54, 154],
      [100, 0],
    ]);
  });

  it('refuses what cannot be', () => {
    const good = lzexe({ items, relocations: noRelocations });
    const stub = good.length - noRelocations.length - 0x158;
    for (const file of [
      patched(good, 2, word(513)),
      patched(good, 4, word(0)),
      patched(good, stub + 8, word(0x7000)),
      lzexe({ items: ['1', 7, '0000', 254], relocations: noRelocations }),
      lzexe({ items, relocations: [...Array(51).fill(0), 1, ...noRelocations] }),
      lzexe({ items, relocations: [...Array(65_536).fill(1), ...noRelocations] }),
    ]) {
      expectError(() => decompressLzexe(file), 'CORRUPT');
    }
  });

  it('refuses an image that DOS could not load', () => {
    const bomb = ['1', 7, ...Array(4100).fill(['01', 255, 0xf8, 255]).flat()];
    expectError(() => decompressLzexe(lzexe({ items: bomb, relocations: noRelocations })), 'LIMIT');
  });

  it('names an altered stub', () => {
    const good = lzexe({ items, relocations: noRelocations });
    const altered = patched(patched(good, 0x1c, 'LZ91'), good.length - noRelocations.length - 0x158 + 14, [0x90]);
    expect(expectError(() => decompressExe(altered), 'UNSUPPORTED').message).toMatch(/LZEXE with an altered stub/);
  });

  it('is suspected from a head that ends before the stub', () => {
    const file = lzexe({ items, relocations: noRelocations });
    expect(detect('cmp-lzexe', file.subarray(0, 64), file.length)).toBe('possible');
    expect(detect('cmp-lzexe', patched(file, 0x1c, 'LZ91').subarray(0, 64), file.length)).toBe('likely');
  });
});

describe('cmp-pklite', () => {
  it('unpacks every combination of opening, descrambler, copier, code set and literal mode', () => {
    const expected = { registers: REGISTERS, relocations: [[0xfff, 0x1234]], image, overlay: [9] };
    const modes = Object.keys(DECOMPRESSORS).flatMap((codes) =>
      Object.keys(LITERALS).map((literals) => ({ codes, literals })),
    );
    for (const mode of modes.filter(({ codes, literals }) => literals !== 'plain' || !codes.endsWith('120'))) {
      for (const opening of OPENINGS) {
        for (const descrambler of [undefined, ...DESCRAMBLERS]) {
          for (const copier of COPIERS) {
            expect(
              parseExe(decompressPklite(pklite({ plain, opening, descrambler, copier, overlay: [9], ...mode }))),
            ).toEqual(expected);
          }
        }
      }
    }
  });

  it.each([
    ['', '8B C4 2D ?2 90 25 F0 FF 8B F8 B9 ?2 90 BE', '1.15'],
    ['50 ', '8B C4 2D ?2 25 F0 FF 8B F8 B9 ?2 BE', '1.50-2.01'],
  ])('unpacks a COM file that opens with "%s" and %s', (lead, copier, version) => {
    const stub = new Uint8Array(0x60);
    stub.set(bytesOf(`${lead}B8 ?2 BA ?2 3B C4 73 ? ${copier} 40 01`));
    stub.set(bytesOf('FD 8B F8 4F 4F BE 5E 01'), 0x40);
    const file = Uint8Array.from([...stub, ...interleave([...plain.flatMap((byte) => ['0', byte]), '1011', 0xff])]);
    expect([...decompressPklite(file)]).toEqual(plain);
    expect(identifyExe(file).version).toBe(version);
  });

  it('believes the version word only where the stub agrees', () => {
    const versionOf = (claim) => identifyExe(pklite({ plain, fields: { 28: claim } })).version;
    expect([0x310e, 0x010f, 0x0201, 0].map(versionOf)).toEqual(['1.14', '1.15', '1.14-1.15', '1.14-1.15']);
  });

  it('builds a new header when the saved one disagrees with the program', () => {
    const file = fixture('units.v112.pklite');
    const view = Buffer.from(file);
    const savedSp = view.readUInt16LE(24) + 4 * view.readUInt16LE(6) + 14;
    const unpacked = decompressPklite(patched(file, savedSp, [file[savedSp] ^ 1]));
    expect(parseExe(unpacked)).toEqual(parseExe(decompressPklite(file)));
    expect(unpacked[24]).toBe(0x1e);
  });

  it.each([
    [/1\.00 beta/, patched(pklite({ plain, fields: { 28: 0x100 } }), 32, [0x2e, 0x8c, 0x1e])],
    [/MEGALITE and UN2PACK/, patched(pklite({ plain }), 32, [0x9c])],
    [
      /for Windows/,
      patched(patched(patched(pklite({ plain, opening: '?9' }), 66, 'PKlite'), 0x3c, word(0x80)), 0x80, 'NE'),
    ],
    [/unknown descrambler or copier/, pklite({ plain, copier: '90' })],
    [/unknown decompressor/, patched(pklite({ plain }), 32 + 0xc0, [0x90])],
    [/unknown literal loop/, patched(pklite({ plain }), 32 + 0xc7, [0x90])],
    [/unknown code set/, patched(pklite({ plain }), 32 + 0x1e0, [0x90])],
    [/stored area in the small mode/, pklite({ plain, more: ['1011', 0xfd] })],
  ])('names the variant %s', (name, file) => {
    expect(expectError(() => decompressExe(file), 'UNSUPPORTED').message).toMatch(name);
  });

  it.each([0, 200])('refuses a distance of %i', (distance) => {
    expectError(() => decompressPklite(pklite({ plain, more: ['1010', distance] })), 'CORRUPT');
  });
});

it('takes nothing else for a packed program', () => {
  const unpacked = decompressExe(fixture('units.v112.pklite'));
  for (const data of [new Uint8Array(0), noise(3000), mixed(3000), plainFixture('units.xml'), unpacked]) {
    for (const unpack of [decompressExe, decompressLzexe, decompressPklite])
      expectError(() => unpack(data), 'BAD_MAGIC');
    expect(formats.map((format) => format.detect?.(data, data.length)).filter(Boolean)).toEqual([]);
  }
  expectError(() => decompressLzexe(fixture('units.v112.pklite')), 'BAD_MAGIC');
  expectError(() => decompressPklite(fixture('units.v91e.lzexe')), 'BAD_MAGIC');
});
