// Option specs that several algorithms share.
import {
  LIMIT_OPTIONS,
  type LimitOptions,
  MAX_OUTPUT_SIZE,
  type OptionSpec,
  type OptionSpecs,
  readOptions,
  type WithDefaults,
} from '@x/contract';

/** The options of a call that has none. */
export type NoOptions = Record<string, never>;

export function checkNoOptions(format: string, options: object | undefined): void {
  if (options !== undefined) readOptions(format, options, {});
}

/** Checks the options of a decoder that has only `maxOutputSize`, and returns that. */
export function readLimit(format: string, options: LimitOptions | undefined): number {
  return options === undefined ? MAX_OUTPUT_SIZE.default : readOptions(format, options, LIMIT_OPTIONS).maxOutputSize;
}

export function flag(help: string): { type: 'boolean'; default: false; help: string } {
  return { type: 'boolean', default: false, help };
}

export function integer(initial: number, min: number, max: number, help: string): OptionSpec & { default: number } {
  return { type: 'integer', default: initial, min, max, help };
}

/** The most that an option with no natural bound takes. */
export const INT32_MAX = 0x7fffffff;

/** Like `readOptions`, with the values of the chosen `preset` between the defaults and the caller's own. */
export function readPresetOptions<O extends { preset?: string }, S extends OptionSpecs<O>>(
  format: string,
  options: O | undefined,
  specs: S,
  presets: Readonly<Record<string, object>>,
): WithDefaults<O, S> {
  const values = readOptions(format, options, specs);
  if (values.preset === undefined) return values;
  const preset = Object.entries(presets[values.preset]).filter(([name]) => options?.[name as keyof O] === undefined);
  return { ...values, ...Object.fromEntries(preset) };
}
