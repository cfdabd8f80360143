// Turns options as gamecomp takes them into ours.
import type { OptionSpec, OptionSpecs } from '@x/contract';
import { PERIOD } from '../cipher/xor';
import { INT32_MAX } from '../options';

/** Options by name. Numbers and booleans may be given as strings, and unknown names are ignored. */
export type Options = Readonly<Record<string, unknown>>;

/** Where gamecomp reads 0 in any spelling, and text that is no number, as "use the default". */
const NONZERO_OR_DEFAULT = ['cwDictReset', 'code', 'chunkLength', 'outputLength'];
/** Counts of bytes, for which any number beyond the size of the data means the same. */
const COUNTS = ['outputLength', 'chunkLength', 'blockSize', 'pass', 'length'];
/** Options that make either XOR cipher change nothing: one byte is XORed with 0. */
const NO_CIPHER = { limit: 1, seed: 0 };

/** Decimal or `0x` hex, with an optional sign. A fraction or other text after the digits is dropped. */
function parseInteger(value: unknown): number {
  // biome-ignore lint/correctness/useParseIntRadix: the text's own prefix chooses the radix.
  return Number.parseInt(String(value)) + 0;
}

function convertInteger(name: string, value: unknown, isXor: boolean): unknown {
  const integer = parseInteger(value);
  if (name === 'cwEOF') return Number.isNaN(integer) ? undefined : integer;
  if (name === 'final') return Number(integer === 1);
  if (name === 'value') return Number(integer || value) & 0xff;
  // These two are ours, and 0 is a value like any other.
  if (name === 'size' || name === 'maxOutputSize') return Number.isNaN(integer) ? value || undefined : integer;
  if (!value || name === 'finalSize' || (!integer && NONZERO_OR_DEFAULT.includes(name))) return undefined;
  if (name === 'prefillByte') return integer & 0xff;
  if (COUNTS.includes(name) && Number(value) > INT32_MAX) return INT32_MAX;
  // The check of the options refuses this, and names it as it was given.
  if (Number.isNaN(integer)) return value;
  // An XOR key repeats, so a seed, step or offset of any size has a small equal.
  return isXor ? integer % PERIOD : integer;
}

function convert(name: string, spec: OptionSpec, value: unknown, isXor: boolean): unknown {
  if (value === null || value === undefined || value === '') return undefined;
  if (spec.type === 'boolean') return typeof value === 'string' ? value.toLowerCase() === 'true' : Boolean(value);
  return spec.type === 'integer' ? convertInteger(name, value, isXor) : value || undefined;
}

/**
 * Applies the `limit` of an XOR cipher. gamecomp ciphers nothing when it is negative or no number. For Blood's cipher,
 * whose default is not 0, that includes `null`, `false` and `''`.
 */
function withLimit(converted: Record<string, unknown>, given: unknown, spec: OptionSpec): object {
  if (given === undefined || (!given && !spec.default)) return converted;
  const limit = parseInteger(given);
  if (limit >= 0) return { ...converted, limit: Math.min(limit, INT32_MAX) };
  return { ...NO_CIPHER, maxOutputSize: converted.maxOutputSize };
}

export function convertOptions(options: Options, specs: OptionSpecs): object {
  const isXor = 'limit' in specs;
  const converted: Record<string, unknown> = {};
  for (const name in options) {
    if (Object.hasOwn(specs, name)) converted[name] = convert(name, specs[name], options[name], isXor);
  }
  return isXor ? withLimit(converted, options.limit, specs.limit) : converted;
}
