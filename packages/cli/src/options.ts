// A format's options, from `-O` and the flags that are short for it.
import type { OptionSpec } from '@x/contract';
import { usageError } from './errors';
import type { Flags } from './flags';
import type { Format } from './registry';
import { suggestion } from './suggest';
import { isSettable, parseValue } from './values';

export type Direction = 'encode' | 'decode';
export type Options = Record<string, unknown>;

const SHORTHANDS = ['level', 'algorithm', 'key', 'iv'] as const;

export function settableOptions(format: Format, direction: Direction): [name: string, spec: OptionSpec][] {
  return Object.entries(format.options[direction]).filter(([, spec]) => isSettable(spec));
}

function unknownOption(format: Format, direction: Direction, name: string): Error {
  const names = settableOptions(format, direction).map(([known]) => known);
  const known = names.length ? `it has ${names.join(', ')}` : 'it has none';
  const work = direction === 'encode' ? 'writing' : 'reading';
  return usageError(`${format.id} has no option '${name}' for ${work}${suggestion(name, names, known)}`);
}

function splitPair(pair: string): [name: string, text: string | undefined] {
  const equals = pair.indexOf('=');
  return equals < 0 ? [pair, undefined] : [pair.slice(0, equals), pair.slice(equals + 1)];
}

/** Takes out of `-O` an option that is the command's, not the format's: its last value, and the flags without it. */
export function takeOption(
  flags: Flags,
  command: string,
  name: string,
  spec: OptionSpec,
): [value: unknown, rest: Flags] {
  const [{ option = [] }, rest] = splitOptions(flags, (given) => given === name);
  return [option.map((pair) => parseValue(command, name, spec, splitPair(pair)[1])).at(-1), rest];
}

/** The flags with only the `-O` options whose names pass `test`, and the flags with all the others. */
export function splitOptions(flags: Flags, test: (name: string) => boolean): [chosen: Flags, rest: Flags] {
  const { option = [] } = flags;
  const isChosen = (pair: string): boolean => test(splitPair(pair)[0]);
  return [{ option: option.filter(isChosen) }, { ...flags, option: option.filter((pair) => !isChosen(pair)) }];
}

/** Parsed once, since a value may come from a pipe that can be read only once. */
const parsed = new WeakMap<Flags, Map<string, Options>>();

function parseOptions(format: Format, direction: Direction, flags: Flags): Options {
  const specs = new Map(settableOptions(format, direction));
  const given = (flags.option ?? []).map(splitPair);
  for (const name of SHORTHANDS) {
    // One key may serve a batch in which only some files are of a format that is locked.
    const isIdleKey = (name === 'key' || name === 'iv') && direction === 'decode' && !specs.has(name);
    if (flags[name] !== undefined && !isIdleKey) given.push([name, flags[name]]);
  }
  const options: Options = {};
  for (const [name, text] of given) {
    const spec = specs.get(name);
    if (!spec) throw unknownOption(format, direction, name);
    const value = parseValue(format.id, name, spec, text);
    const isRepeated = Object.hasOwn(options, name);
    // Elsewhere the last value wins, but whoever gives several dictionaries expects the right one to be picked.
    if (isRepeated && !spec.multiple && format.options.decode[name]?.multiple) {
      throw usageError(`${format.id} writes with one ${name}; give only that, or pass --like ORIGINAL to pick it`);
    }
    options[name] = isRepeated && spec.multiple ? [options[name], value].flat() : value;
  }
  return options;
}

/** The options that the user gave, checked against the format's own. */
export function optionsFor(format: Format, direction: Direction, flags: Flags): Readonly<Options> {
  const known = parsed.get(flags) ?? new Map<string, Options>();
  const key = `${format.id} ${direction}`;
  const options = known.get(key) ?? parseOptions(format, direction, flags);
  parsed.set(flags, known.set(key, options));
  return options;
}
