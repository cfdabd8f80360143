import { isBytesLike } from './binary';
import { CodecError, invalidArgument, show } from './error';

/** One option, as data. The same record checks a caller's value and drives the command and the playground. */
export interface OptionSpec {
  /** `strings` is an array of strings, and `signal` an `AbortSignal`. */
  readonly type: 'boolean' | 'integer' | 'choice' | 'string' | 'strings' | 'bytes' | 'function' | 'signal';
  readonly help: string;
  /** The values of a `choice`; for another type, what it takes besides its own values. */
  readonly values?: readonly (string | number)[];
  /** The least `integer`; 0 when absent. */
  readonly min?: number;
  /** The greatest `integer`; no bound when absent. */
  readonly max?: number;
  /** Whether a `bytes` option also takes an array of such values. Its `test` then accepts both. */
  readonly multiple?: boolean;
  /** Whether a value is of the type, for `strings`, `signal` and `multiple`. */
  readonly test?: (value: unknown) => boolean;
  readonly default?: string | number | boolean | readonly string[];
}

/** A spec for each of the options `O`, and no other. */
export type OptionSpecs<O = Record<string, unknown>> = { readonly [Name in keyof O]-?: OptionSpec };

type Defaulted<S> = { [Name in keyof S]: S[Name] extends { default: unknown } ? Name : never }[keyof S];

/** The options `O`, with those that have a default in `S` always present. */
export type WithDefaults<O, S> = O & { [Name in Defaulted<S> & keyof O]-?: NonNullable<O[Name]> };

function accepts({ type, values, test, min = 0, max = Infinity }: OptionSpec, value: unknown): boolean {
  if (values?.includes(value as string)) return true;
  if (type === 'integer')
    return typeof value === 'number' && Math.floor(value) === value && value >= min && value <= max;
  if (test) return test(value);
  return type === 'bytes' ? isBytesLike(value) : typeof value === type;
}

function expectation({ type, values = [], min = 0, max }: OptionSpec): string {
  const own = type === 'integer' ? `an integer from ${min}${max === undefined ? '' : ` to ${max}`}` : `of type ${type}`;
  return [...(type === 'choice' ? [] : [own]), ...values.map(show)].join(' or ');
}

function checkObject(format: string, options: unknown = {}): void {
  if (typeof options !== 'object' || !options || isBytesLike(options)) {
    throw invalidArgument(format, 'options', 'an object', options);
  }
}

/** A caller's options without those that are `undefined`, to be taken apart or merged before they are checked. */
export function givenOptions<Options extends object>(format: string, options: Options | undefined): Partial<Options> {
  checkObject(format, options);
  const entries: [string, unknown][] = [];
  for (const name in options) if (options[name] !== undefined) entries.push([name, options[name]]);
  return Object.fromEntries(entries) as Partial<Options>;
}

/** Checks a caller's options and returns a copy with the defaults filled in. `undefined` counts as absent. */
export function readOptions<O extends object, S extends OptionSpecs<O>>(
  format: string,
  options: O | undefined,
  specs: S,
): WithDefaults<O, S> {
  const known = specs as OptionSpecs;
  const result: Record<string, unknown> = {};
  for (const name in known) result[name] = known[name].default;
  checkObject(format, options);
  for (const name in options) {
    const value = options[name];
    if (value === undefined) continue;
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known).join(', ') || 'none';
      throw new CodecError('INVALID_ARGUMENT', format, `unknown option ${show(name)}; known options: ${names}`);
    }
    if (!accepts(known[name], value)) throw invalidArgument(format, name, expectation(known[name]), value);
    result[name] = value;
  }
  return result as WithDefaults<O, S>;
}

/** Checks the argument of a `compressBound`. */
export function checkSize(format: string, size: number): void {
  if (!Number.isSafeInteger(size) || size < 0) throw invalidArgument(format, 'size', 'an integer from 0', size);
}

/** How hard an encoder tries. */
export type Level = 'fast' | 'default' | 'max';

export const LEVEL = {
  type: 'choice',
  values: ['fast', 'default', 'max'],
  help: 'speed against size; max is the smallest output',
} as const satisfies OptionSpec;

/** The `test` of a `strings` option. */
export function isStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export const SIGNAL = {
  type: 'signal',
  test: (value: unknown): boolean => value instanceof AbortSignal,
  help: 'stops the work',
} as const satisfies OptionSpec;

/** The help of an `algorithm` option. */
export const ALGORITHM_HELP = "copy another tool's encoder byte for byte";

/** The one of `level` and `algorithm` that was given, or the default level. */
export function chooseMethod<Algorithm extends string>(
  format: string,
  { level, algorithm }: { level?: Level; algorithm?: Algorithm },
): Level | Algorithm {
  if (level && algorithm) throw new CodecError('INVALID_ARGUMENT', format, 'give a level or an algorithm, not both');
  return algorithm ?? level ?? 'default';
}
