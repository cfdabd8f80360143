import { toBytes } from '@x/bitio';
import { type BytesLike, isBytesLike, MAX_OUTPUT_SIZE, type OptionSpecs, readOptions } from '@x/contract';
import { type Table, UMBRELLA } from '../table';
import { checkDepth, peel, startPeeling } from './peel';
import type { Layer, PeelOptions } from './types';

export const PEEL_OPTIONS = {
  name: { type: 'string', help: "the file's name" },
  dictionary: {
    type: 'bytes',
    multiple: true,
    test: (value: unknown): boolean => [value].flat().every(isBytesLike),
    help: 'for a layer that needs one',
  },
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const satisfies OptionSpecs<PeelOptions>;

export function inspectWith(formats: Table, data: BytesLike, options?: PeelOptions): Layer[] {
  const { name, dictionary } = readOptions(UMBRELLA, options, PEEL_OPTIONS);
  const bytes = toBytes(UMBRELLA, data);
  const peeling = startPeeling(formats, bytes.length, { dictionary, maxOutputSize: options?.maxOutputSize });
  const { steps, inner, stuck } = peel(peeling, bytes, { name, allowsRest: true });
  const locked = stuck?.error.code === 'DICTIONARY_REQUIRED' ? [stuck.step] : [];
  const layers = [...steps, ...locked].map(({ codec, confidence, needs }) => ({
    format: codec.id,
    confidence,
    options: needs,
  }));
  if (inner) layers.push({ format: inner.format.id, confidence: inner.confidence, options: {} });
  checkDepth(layers.length);
  return layers;
}
