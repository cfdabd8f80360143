import type { OptionSpec } from '@x/contract';
import type { FormatInfo } from './formats';

/** The options that the comparison runs through. The user sets the others. */
export const VARIED = ['level', 'algorithm'];
/** An open or very long scale of levels is compared by its names instead. */
const MAX_LEVELS = 32;

export interface Variant {
  label: string;
  options: Record<string, string | number>;
}

function valuesOf({ type, min = 0, max = Infinity, values = [] }: OptionSpec): readonly (string | number)[] {
  const count = max - min + 1;
  return type === 'integer' && count <= MAX_LEVELS ? Array.from({ length: count }, (_, i) => min + i) : values;
}

/** Every level of a format, then every algorithm. */
export function variantsOf({ options: { encode } }: FormatInfo): Variant[] {
  const each = (name: string): Variant[] =>
    name in encode ? valuesOf(encode[name]).map((value) => ({ label: String(value), options: { [name]: value } })) : [];
  const levels = each('level');
  return [...(levels.length ? levels : [{ label: 'default', options: {} }]), ...each('algorithm')];
}
