import { expectBytes, fromText, noise, seededRandom } from '@x/testkit';
import { expect, test } from 'vitest';
import { createArchive, openArchive } from '../src/index';
import {
  ARM9_ADDRESS,
  arm9Of,
  BLZ_GROWTH,
  blz,
  buildRom,
  crc,
  fileById,
  join,
  type Shape,
  SIGNATURE,
  secureCrcOf,
  sha1,
  TRAILER,
  u16,
  u32,
} from './rom';

const SHAPES: Shape[] = [
  { retail: true, signed: true },
  {},
  { tight: true },
  { dsi: true },
  { retail: true, dsi: true, digests: true },
  { bare: true },
];
const FOLDERS = ['data/', 'data/msg/', 'data/new/', 'data/new/deep/'];

function expectSoundHeader(rom: Uint8Array, shape: Shape) {
  expect(u16(rom, 0x15e)).toBe(crc(rom.subarray(0, 0x15e)));
  expect(u16(rom, 0x15c)).toBe(crc(rom.subarray(0xc0, 0x15c)));
  expect(u16(rom, 0x6c)).toBe(secureCrcOf(rom));
  expect(rom.length).toBeLessThanOrEqual(0x20000 << rom[0x14]);
  const used = u32(rom, 0x80);
  if (shape.dsi) {
    expectBytes(rom.slice(0xfec, 0x1000), sha1(rom.subarray(0, 0xe00)));
    expect(u32(rom, 0x210)).toBe(u32(rom, 0x1d0) + u32(rom, 0x1dc));
    expect(u32(rom, 0x1c0)).toBeGreaterThanOrEqual(used);
  }
  if (shape.digests) expect(u16(rom, 0x92) * 0x80000).toBe(u32(rom, 0x1c0));
  if (shape.signed) {
    expectBytes(rom.slice(used, used + 136), SIGNATURE);
    expect([u32(rom, 0x1000), rom.length]).toEqual([used, 0x20000 << rom[0x14]]);
  }
  if (!shape.bare) expectBytes(rom.slice(u32(rom, 0x48) + u32(rom, 0x4c)).slice(0, 8), fromText('NitroFS!'));
}

test.each(SHAPES.flatMap((shape) => [1, 2, 3, 4].map((seed) => [shape, seed] as const)))(
  'random edits of %j keep every id and repair every field (seed %i)',
  async (shape, seed) => {
    const random = seededRandom(seed * 100 + SHAPES.indexOf(shape));
    const pick = <T>(list: readonly T[]) => list[random(list.length)];
    const content = () =>
      noise(pick([1, 1 + random(600), 1 + random(4000), shape.digests ? 200_000 : 40_000]), random(1e9));
    let rom = await openArchive(buildRom(shape));
    const model = new Map<string, Uint8Array>();
    for (const { path } of rom.entries.slice(1)) model.set(path, await rom.read(path));
    /** The path that each id has ever had. */
    const ids = new Map<number, string>();

    for (let round = 0; round < 8; round++) {
      for (const { path, attributes } of rom.entries) if ('id' in attributes) ids.set(attributes.id as number, path);
      const builder = createArchive({ from: rom, layout: random(4) ? 'keep' : 'compact', allowStaleHashes: true });
      const set = (path: string, given: Uint8Array, repaired = given) => {
        builder.set(path, given);
        model.set(path, repaired);
      };
      let hasNewBanner = false;
      for (let left = 1 + random(4); left > 0; left--) {
        const files = [...model.keys()].filter((path) => path.startsWith('data/'));
        const kind = random(9);
        if (kind < 2 && files.length) set(pick(files), content());
        else if (kind === 2 && files.length) {
          const path = pick(files);
          builder.delete(path);
          model.delete(path);
        } else if (kind === 3) {
          const size = 2400 + random(30_000);
          const stale = arm9Of(size, ARM9_ADDRESS + 123);
          if (random(2)) set('arm9.bin', stale, join(arm9Of(size, 0), TRAILER));
          else set('arm9.bin', blz(stale), join(blz(arm9Of(size, ARM9_ADDRESS + size + 22)), TRAILER));
        } else if (kind === 4 && !shape.bare) {
          const [row, id, hashed] = pick([
            [0, 0, 0],
            [32, 5, 2 ** 25],
          ]);
          const isPacked = random(2) === 1;
          const overlay = isPacked ? blz(content()) : join(content(), new Uint8Array(4));
          set(`overlay/overlay_000${id}.bin`, overlay);
          const table = new DataView((model.get('y9.bin') as Uint8Array).buffer);
          table.setUint32(row + 8, overlay.length + (isPacked ? BLZ_GROWTH : 0), true);
          table.setUint32(row + 28, hashed + (isPacked ? 2 ** 24 + overlay.length : 0), true);
        } else if (kind === 5 && !shape.bare) {
          const banner = join(Uint8Array.of(3, 1), noise(0x23be, random(1e9)));
          const repaired = new DataView(banner.slice().buffer);
          for (const [at, start, end] of [
            [2, 0x20, 0x840],
            [4, 0x20, 0x940],
            [6, 0x20, 0xa40],
            [8, 0x1240, 0x23c0],
          ]) {
            repaired.setUint16(at, crc(banner.subarray(start, end)), true);
          }
          set('banner.bin', banner, new Uint8Array(repaired.buffer));
          hasNewBanner = true;
        } else if (kind === 6) set('arm7.bin', content());
        else set(`${pick(FOLDERS)}${round}-${left}.bin`, content());
      }

      const bytes = await builder.bytes();
      rom = await openArchive(bytes);
      expectSoundHeader(bytes, shape);
      if (shape.dsi && hasNewBanner) expect(u32(bytes, 0x208)).toBe(0x23c0);
      expect(rom.entries.map(({ path }) => path).sort()).toEqual(['header.bin', ...model.keys()].sort());
      for (const [path, expected] of model) expectBytes(await rom.read(path), expected);
      for (const [id, path] of ids) expectBytes(fileById(bytes, id), model.get(path) ?? new Uint8Array(0));
      for (const { path, end } of rom.entries)
        if (!path.endsWith('i.bin')) expect(end).toBeLessThanOrEqual(u32(bytes, 0x80));
    }
  },
);
