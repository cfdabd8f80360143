import { toBytes } from '@x/bitio';
import { type BytesLike, type Confidence, type OptionSpecs, readOptions } from '@x/contract';
import { rankFormats } from './rank';
import { type AnyFormat, UMBRELLA } from './table';

export interface DetectOptions {
  /** The size of the whole file, when `data` is only its start. Formats with no magic number need all of it. */
  size?: number;
  /** The file's name. An extension that agrees with the content makes a "possible" format "likely". */
  name?: string;
}

/** A format that some data may be in. */
export interface Detection<Id extends string = string> {
  format: Id;
  confidence: Confidence;
  /** The options that `decode` needs for this data, such as a byte order. Absent when it needs none. */
  options?: object;
}

export function detectWith<Format extends AnyFormat>(
  formats: readonly Format[],
  data: BytesLike,
  options?: DetectOptions,
): Detection<Format['id']>[] {
  const head = toBytes(UMBRELLA, data);
  const specs = {
    size: { type: 'integer', min: head.length, default: head.length, help: 'the size of the whole file' },
    name: { type: 'string', help: "the file's name" },
  } satisfies OptionSpecs<DetectOptions>;
  const { size, name } = readOptions(UMBRELLA, options, specs);
  return rankFormats(formats, head, size, name).map((candidate) => ({ ...candidate, format: candidate.format.id }));
}
