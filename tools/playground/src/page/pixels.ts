// Raw bytes as pixels, in the layouts that games commonly use.
export const TILE_SIDE = 8;

export interface PixelLayout {
  readonly bits: 4 | 8 | 16 | 24 | 32;
  /** Stored as 8 × 8 tiles, not as rows. */
  readonly tiled?: boolean;
  /** Red, green, blue and alpha from a pixel's little-endian value. */
  colour(value: number): number[];
}

const grey = (level: number): number[] => [level, level, level, 255];
export const bgr555 = (value: number): number[] => [
  ...[0, 5, 10].map((shift) => (((value >> shift) & 31) * 255) / 31),
  255,
];
const byteAt = (value: number, index: number): number => (value >>> (index * 8)) & 255;

export const PIXEL_LAYOUTS: Record<string, PixelLayout> = {
  '8-bit grey': { bits: 8, colour: grey },
  '4-bit tiles': { bits: 4, tiled: true, colour: (value) => grey(value * 17) },
  '8-bit tiles': { bits: 8, tiled: true, colour: grey },
  BGR555: { bits: 16, colour: bgr555 },
  RGB: { bits: 24, colour: (value) => [...[0, 1, 2].map((index) => byteAt(value, index)), 255] },
  RGBA: { bits: 32, colour: (value) => [0, 1, 2, 3].map((index) => byteAt(value, index)) },
  BGRA: { bits: 32, colour: (value) => [2, 1, 0, 3].map((index) => byteAt(value, index)) },
};

function valueAt(bytes: Uint8Array, pixel: number, bits: number): number {
  if (bits === 4) return (bytes[pixel >> 1] >> ((pixel & 1) * 4)) & 15;
  let value = 0;
  for (let i = 0; i < bits / 8; i++) value |= bytes[(pixel * bits) / 8 + i] << (i * 8);
  return value;
}

/** A tiled image's width is rounded up to whole tiles. What the bytes do not cover stays transparent. */
export function toImage(bytes: Uint8Array, { bits, tiled, colour }: PixelLayout, wantedWidth: number): ImageData {
  const side = tiled ? TILE_SIDE : 1;
  const across = Math.ceil(wantedWidth / side);
  const count = Math.floor((bytes.length * 8) / bits);
  const image = new ImageData(across * side, Math.max(1, Math.ceil(count / (across * side * side))) * side);
  for (let pixel = 0; pixel < count; pixel++) {
    const tile = Math.floor(pixel / (side * side));
    const x = (tile % across) * side + (pixel % side);
    const y = Math.floor(tile / across) * side + (Math.floor(pixel / side) % side);
    image.data.set(colour(valueAt(bytes, pixel, bits)), (y * image.width + x) * 4);
  }
  return image;
}
