// Which of the options for reading go to which layer.
import { PEEL_OPTIONS } from '@x/codecs/internal';
import type { OptionSpecs } from '@x/contract';
import { FORMATS, type FormatInfo } from './formats';

const { name: _, ...specs } = PEEL_OPTIONS;

/** Those for compression, wherever it is. */
export const LAYER_SPECS: OptionSpecs = specs;

/** Those for opening an archive and the compression around it. */
export const outerSpecs = ({ options }: FormatInfo): OptionSpecs => ({ ...LAYER_SPECS, ...options.decode });

/** The same, and the keys of any archive inside it. */
export function deepSpecs(format: FormatInfo): OptionSpecs {
  const keys = FORMATS.filter(({ kind }) => kind === 'archive')
    .flatMap(({ options }) => Object.entries(options.decode))
    .filter(([, { type }]) => type === 'bytes');
  return { ...Object.fromEntries(keys), ...outerSpecs(format) };
}

export const only = (options: object, wanted: OptionSpecs): object =>
  Object.fromEntries(Object.entries(options).filter(([name]) => name in wanted));
