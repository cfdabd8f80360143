import { type LimitOptions, MAX_OUTPUT_SIZE, type OptionSpecs, readOptions } from '@x/contract';

/** `readOptions` for a decoder whose only default is the limit. No options skip it: it is a third of a small call. */
export function readDecodeOptions<Options extends LimitOptions>(
  format: string,
  options: Options | undefined,
  specs: OptionSpecs<Options>,
): Options & Required<LimitOptions> {
  const settings =
    options === undefined ? { maxOutputSize: MAX_OUTPUT_SIZE.default } : readOptions(format, options, specs);
  return settings as Options & Required<LimitOptions>;
}
