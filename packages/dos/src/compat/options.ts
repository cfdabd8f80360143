// Turns options as gamecomp takes them into ours.
import type { OptionSpec, OptionSpecs } from '@x/contract';

/** Options by name. Numbers and booleans may be given as strings, and unknown names are ignored. */
export type Options = Readonly<Record<string, unknown>>;

/** Where gamecomp reads the number 0, though not the string, as "use the default". */
const ZERO_IS_DEFAULT =
  /^(initialBits|maxBits|cwFirst|minLength|sizeLength|sizeDistance|code|chunkLength|pass|pad|seed)$/;
/** Where it keeps only the low byte. */
const WRAPS = /^(value|prefillByte)$/;

/** Decimal or `0x` hex, with an optional sign. Any other text is left for the check of the options to name. */
function toInteger(value: unknown): unknown {
  const [, sign, digits] = (typeof value === 'string' && /^\s*([-+]?)(0x[\da-f]+|\d+)\s*$/i.exec(value)) || [];
  return digits ? (sign === '-' ? 0 - Number(digits) : Number(digits)) : value;
}

function convert(name: string, spec: OptionSpec, value: unknown): unknown {
  if (value === null || value === undefined || value === '') return undefined;
  if (spec.type === 'boolean') return typeof value === 'string' ? value.toLowerCase() === 'true' : Boolean(value);
  if (spec.type !== 'integer') return value;
  if (value === 0 && ZERO_IS_DEFAULT.test(name)) return undefined;
  const integer = toInteger(value);
  if (name === 'final') return Number(integer === 1);
  if (name === 'cwDictReset' && integer === 0) return undefined;
  return typeof integer === 'number' && WRAPS.test(name) ? integer & 0xff : integer;
}

export function convertOptions(options: Options, specs: OptionSpecs): object {
  const converted: Record<string, unknown> = {};
  for (const name in options) {
    if (Object.hasOwn(specs, name)) converted[name] = convert(name, specs[name], options[name]);
  }
  // For Blood's cipher, gamecomp reads a limit of null as 0, which means no limit.
  if (options.limit === null && specs.limit) converted.limit = 0;
  return converted;
}
