// The picture in the samples: a dithered landscape, as an 8-bit BMP or as GBA tiles.
const WIDTH = 320;
const HEIGHT = 180;
/** Six shades of sky from the top down, the sun, and four ridges from far to near. */
const PALETTES = {
  dawn: [0x3d5a98, 0x5f7db8, 0x92a3cc, 0xd3b8c8, 0xf6c9b0, 0xffe3b0, 0xfffbe8, 0x9a9cc0, 0x6f7fa6, 0x46617f, 0x24404f],
  dusk: [0x1f1a4a, 0x46276b, 0x83347c, 0xc94a74, 0xf2795f, 0xffb45e, 0xfff0b8, 0xa8476e, 0x6e3063, 0x40214f, 0x1c1433],
  night: [0x060a1c, 0x0a1230, 0x101c44, 0x182a58, 0x223c6c, 0x305282, 0xe6eefc, 0x1f3760, 0x162948, 0x0e1b33, 0x070e1e],
};
const SUN = 6;
const RIDGES = 4;
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const HEADERS_SIZE = 54;
const TILE_SIDE = 8;
const TILES_ACROSS = 32;
const TILES_DOWN = 20;
const PALETTE_ROW = 16;

export type Mood = keyof typeof PALETTES;

function ridgeTop(ridge: number, x: number): number {
  const zigzag = (period: number): number => Math.asin(Math.sin(x / period + ridge * 2.4));
  return 104 + ridge * 19 + zigzag(31 + ridge * 6) * (12 - ridge * 2) + zigzag(11.3) * 3 + zigzag(3.7);
}

function shadeAt(x: number, y: number): number {
  for (let ridge = RIDGES - 1; ridge >= 0; ridge--) if (y > ridgeTop(ridge, x)) return SUN + 1 + ridge;
  const isStar = y < 44 && (x * x * 7 + y * y * 131 + x * y * 29) % 397 === 3;
  if (isStar || Math.hypot(x - 196, y - 88) < 25) return SUN;
  return Math.min(SUN - 1, Math.floor(y / 21 + DITHER[(y % 4) * 4 + (x % 4)] / 16));
}

export function drawLandscape(mood: Mood): Uint8Array {
  const palette = PALETTES[mood];
  const start = HEADERS_SIZE + palette.length * 4;
  const bitmap = new Uint8Array(start + WIDTH * HEIGHT);
  const view = new DataView(bitmap.buffer);
  const fileHeader = [bitmap.length, 0, start];
  // Its own size, the dimensions, one plane of 8 bits, no compression, no resolution, the number of colours.
  const infoHeader = [40, WIDTH, HEIGHT, 0x80001, 0, 0, 0, 0, palette.length, 0];
  bitmap.set(new TextEncoder().encode('BM'));
  for (const [i, word] of [...fileHeader, ...infoHeader, ...palette].entries()) view.setUint32(2 + i * 4, word, true);
  // Rows run from the bottom up.
  for (let i = 0; i < WIDTH * HEIGHT; i++) bitmap[start + i] = shadeAt(i % WIDTH, HEIGHT - 1 - Math.floor(i / WIDTH));
  return bitmap;
}

/** The picture as 4-bit tiles, without its first `top` rows of pixels. */
export function drawTiles(top: number): Uint8Array {
  const tiles = new Uint8Array((TILES_ACROSS * TILES_DOWN * TILE_SIDE ** 2) / 2);
  for (let pixel = 0; pixel < tiles.length * 2; pixel++) {
    const tile = Math.floor(pixel / TILE_SIDE ** 2);
    const x = (tile % TILES_ACROSS) * TILE_SIDE + (pixel % TILE_SIDE);
    const y = Math.floor(tile / TILES_ACROSS) * TILE_SIDE + (Math.floor(pixel / TILE_SIDE) % TILE_SIDE);
    tiles[pixel >> 1] |= shadeAt(x, y + top) << ((pixel & 1) * 4);
  }
  return tiles;
}

/** A GBA palette of 256 colours, with a row of 16 for each mood. */
export function drawPalette(): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * PALETTE_ROW ** 2));
  for (const [row, colours] of Object.values(PALETTES).entries()) {
    for (const [i, rgb] of colours.entries()) {
      const [red, green, blue] = [19, 11, 3].map((shift) => (rgb >> shift) & 31);
      view.setUint16(2 * (row * PALETTE_ROW + i), red | (green << 5) | (blue << 10), true);
    }
  }
  return new Uint8Array(view.buffer);
}
