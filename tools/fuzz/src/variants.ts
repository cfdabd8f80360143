import { type Format, writesFromNothing } from './library';
import type { Options } from './options';

/** The options that choose between a format's encoders. */
const CHOOSERS = ['level', 'algorithm', 'preset'];

/** Each named level, algorithm and preset, and the defaults where no level stands for them. */
export function variantsOf(format: Format): Options[] {
  if (!writesFromNothing(format)) return [];
  const { encode } = format.options;
  const named = CHOOSERS.flatMap((name) => encode[name]?.values?.map((value) => ({ [name]: value })) ?? []);
  return encode.level ? named : [{}, ...named];
}
