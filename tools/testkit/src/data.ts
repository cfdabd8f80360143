// Seeded inputs with the textures that codecs meet.
import fc from 'fast-check';

/** A generator of integers from 0 up to, not including, its argument. */
export function seededRandom(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export function noise(size: number, seed = 1, alphabet = 256): Uint8Array {
  const random = seededRandom(seed);
  const data = new Uint8Array(size);
  for (let i = 0; i < size; i++) data[i] = random(alphabet);
  return data;
}

/** `period` random bytes, over and over. */
export function periodic(size: number, period: number, seed = 1): Uint8Array {
  const data = new Uint8Array(size);
  data.set(noise(Math.min(period, size), seed));
  for (let i = period; i < size; i++) data[i] = data[i - period];
  return data;
}

/** Literals, runs and repeats of all lengths, near and far. */
export function mixed(size: number, seed = 1): Uint8Array {
  const random = seededRandom(seed);
  const data = new Uint8Array(size);
  for (let position = 0; position < size; ) {
    const end = Math.min(size, position + 1 + random(2 << random(random(16) ? 5 : 10)));
    const distance = position && random(3) ? 1 + random(Math.min(position, 2 << random(17))) : 0;
    for (; position < end; position++) data[position] = distance ? data[position - distance] : random(256);
  }
  return data;
}

/** Plain data of up to `maxSize` bytes, for property tests. */
export function plainData(maxSize = 20_000): fc.Arbitrary<Uint8Array> {
  const size = fc.oneof(fc.nat(Math.min(maxSize, 300)), fc.nat(maxSize));
  return fc.oneof(
    fc.uint8Array({ maxLength: Math.min(maxSize, 40) }),
    fc.tuple(size, fc.nat()).map(([length, seed]) => mixed(length, seed)),
    fc.tuple(size, fc.nat(), fc.constantFrom(1, 2, 3, 16, 256)).map((args) => noise(...args)),
    fc.tuple(size, fc.integer({ min: 1, max: 40 }), fc.nat()).map((args) => periodic(...args)),
  );
}

/** A copy of `data` with a few bytes changed, half of the time near the start, where headers are. */
export function mutate(data: Uint8Array, random: (bound: number) => number): Uint8Array {
  const mutant = new Uint8Array(data);
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const position = random(random(2) ? Math.min(data.length, 24) : data.length);
    mutant[position] = [0, 255, random(256), mutant[position] ^ (1 << random(8))][random(4)];
  }
  return mutant;
}

export function fromHex(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text.replace(/\s/g, ''), 'hex'));
}

export function fromText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
