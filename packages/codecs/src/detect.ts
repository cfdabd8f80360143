import { toBytes } from '@x/bitio';
import { type BytesLike, type Confidence, type OptionSpecs, readOptions } from '@x/contract';
import { formats } from './formats';
import { UMBRELLA } from './lookup';
import { rankFormats } from './rank';
import type { FormatId } from './types';

export interface DetectOptions {
  /** The size of the whole file, when `data` is only its start. Formats with no magic number need all of it. */
  size?: number;
  /** The file's name. An extension that agrees with the content makes a "possible" format "likely". */
  name?: string;
}

export interface Detection {
  format: FormatId;
  confidence: Confidence;
}

/** The formats that `data` may be in, best first. Empty if none fits. No content makes it throw. */
export function detect(data: BytesLike, options?: DetectOptions): Detection[] {
  const head = toBytes(UMBRELLA, data);
  const specs = {
    size: { type: 'integer', min: head.length, default: head.length, help: 'the size of the whole file' },
    name: { type: 'string', help: "the file's name" },
  } satisfies OptionSpecs<DetectOptions>;
  const { size, name } = readOptions(UMBRELLA, options, specs);
  return rankFormats(formats, head, size, name).map(({ format, confidence }) => ({ format: format.id, confidence }));
}
