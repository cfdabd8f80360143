// Damage to valid files.
import { mutate as changeBytes, noise } from '@x/testkit/data';
import { pick, type Random } from './options';

/** Values at which sizes, counts and offsets wrap or change sign. */
const EDGES = [0, 1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xffff, 0x10000, 0xffffff, 0x7fffffff, 0x80000000, 0xffffffff];
/** Headers and footers lie within this many bytes of an end. */
const HEADER_SIZE = 32;

function splice(data: Uint8Array, at: number, removed: number, added: Uint8Array): Uint8Array {
  const rest = data.subarray(at + removed);
  const result = new Uint8Array(at + added.length + rest.length);
  result.set(data.subarray(0, at));
  result.set(added, at);
  result.set(rest, at + added.length);
  return result;
}

function place(data: Uint8Array, random: Random): number {
  const near = random(Math.min(data.length, HEADER_SIZE));
  return pick([near, near, Math.max(0, data.length - 1 - near), random(data.length), random(data.length)], random);
}

/** Overwrites an integer of 1 to 4 bytes, in either order, with an edge or with nearly what it was. */
function changeField(data: Uint8Array, random: Random): Uint8Array {
  const width = Math.min(data.length, pick([1, 2, 2, 3, 4, 4], random));
  const anywhere = Math.min(place(data, random), data.length - width);
  const at = random(2) ? anywhere - (anywhere % (width || 1)) : anywhere;
  const field = data.slice(at, at + width);
  const bigEndian = random(2) === 1;
  if (bigEndian) field.reverse();
  const old = field.reduceRight((sum, byte) => sum * 256 + byte, 0);
  const value = pick([old, old, data.length, pick(EDGES, random), pick(EDGES, random)], random) + random(9) - 4;
  for (let i = 0; i < width; i++) field[i] = value >>> (8 * i);
  return splice(data, at, width, bigEndian ? field.reverse() : field);
}

function mutateOnce(data: Uint8Array, other: Uint8Array, random: Random): Uint8Array {
  const length = 1 + random(2 << random(8));
  const at = place(data, random);
  const from = random(other.length);
  const kind = random(16);
  if (kind < 5) return changeBytes(data, random);
  if (kind < 10) return changeField(data, random);
  if (kind === 10) return data.slice(0, at);
  if (kind === 11) return splice(data, at, length, new Uint8Array(0));
  if (kind === 12) return splice(data, at, random(2) * length, noise(length, random(2 ** 30)));
  if (kind === 13) return splice(data, at, random(2) * length, new Uint8Array(length).fill(pick(EDGES, random)));
  if (kind === 14) return splice(data, at, random(2) * length, other.subarray(from, from + length));
  return splice(data, data.length, 0, other.subarray(0, random(2) ? other.length : from));
}

/** A damaged copy of `data`, which may borrow from `other`, another file of its format. */
export function mutate(data: Uint8Array, other: Uint8Array, random: Random): Uint8Array {
  let mutant = mutateOnce(data, other, random);
  while (random(3) === 0) mutant = mutateOnce(mutant, other, random);
  return mutant;
}
