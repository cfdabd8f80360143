// Options made up from a format's specs.
import type { OptionSpec, OptionSpecs } from '@x/contract';
import { mixed } from '@x/testkit/data';

export type Random = (bound: number) => number;
export type Options = Record<string, unknown>;

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random(items.length)];
}

/** With no `ceiling`, the greatest value is among them. */
function integerOf({ min = 0, max = 2 ** 32 }: OptionSpec, random: Random, ceiling: number): number {
  const near = [min + random(3), random(17), random(300), 2 ** random(17) - 1 + random(3), -random(4), max - random(2)];
  return Math.max(min, Math.min(max, ceiling, pick(near, random)));
}

function valueFor(spec: OptionSpec, random: Random, ceiling: number): unknown {
  if (spec.values && (spec.type === 'choice' || random(3) === 0)) return pick(spec.values, random);
  if (spec.type === 'integer') return integerOf(spec, random, ceiling);
  if (spec.type === 'boolean') return random(2) === 1;
  if (spec.type === 'bytes') return mixed(random(4) ? 16 : random(2 << random(11)), random(8));
  if (spec.type === 'string') return pick(['', 'k', 'Schlüssel', 'cmp-rle-bash', 'enc-xor-blood'], random);
  return spec.type === 'strings' ? ['bin', 'txt'].slice(random(3)) : undefined;
}

/** Some of the options, each with a value that its spec allows. The format may still refuse them together. */
export function randomOptions(specs: OptionSpecs, random: Random, ceiling = Infinity): Options {
  const share = random(4);
  const chosen = Object.entries(specs).filter(([name]) => name !== 'maxOutputSize' && random(4) < share);
  return Object.fromEntries(chosen.map(([name, spec]) => [name, valueFor(spec, random, ceiling)]));
}

/** Those of `options` that `specs` knows: what a decoder must be told of its encoder's options. */
export function sharedOptions(options: Options, specs: OptionSpecs): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in specs));
}
