// Builds the ROMs that the tests of scan and insert work on.
import { mixed, noise, seededRandom } from '@x/testkit';

/** Like graphics: runs, repeated rows and some noise, in few colours, so that every format shrinks it. */
export function tiles(size, seed = 1) {
  const random = seededRandom(seed);
  const data = new Uint8Array(size);
  for (let at = 0; at < size; ) {
    const [kind, colour] = [random(4), 0x11 * random(6)];
    const distance = 4 + 4 * random(Math.min(at >> 2, 64));
    for (const end = Math.min(size, at + 1 + random(kind ? 16 : 6)); at < end; at++) {
      data[at] = kind === 0 ? random(4) + 16 * random(4) : kind === 1 && at >= distance ? data[at - distance] : colour;
    }
  }
  return data;
}

/** Lays streams out on words, with other data between them. */
export function romOf(streams, start = noise(192)) {
  const pieces = [start];
  let size = start.length;
  const offsets = streams.map((stream, i) => {
    const offset = size;
    const padding = new Uint8Array(-stream.length & 3);
    const other = [noise(256, i), mixed(512, i), new Uint8Array(0), tiles(128, i)][(i + 1) % 4];
    pieces.push(stream, padding, other);
    size += stream.length + padding.length + other.length;
    return offset;
  });
  return { rom: new Uint8Array(Buffer.concat(pieces)), offsets };
}

export const N64_START = Uint8Array.from({ length: 0x1000 }, (_, i) => [0x80, 0x37, 0x12, 0x40][i] ?? 0);

export const N64_ORDERS = {
  z64: (rom) => rom,
  v64: (rom) => new Uint8Array(Buffer.from(rom).swap16()),
  n64: (rom) => new Uint8Array(Buffer.from(rom).swap32()),
};

export function setWord(rom, at, value) {
  new DataView(rom.buffer).setUint32(at, value, true);
}
