// Dresses an entry of the format table as one of gamecomp's algorithms.
import { type Bytes, type BytesLike, CodecError, type CodecFormat, type OptionSpecs } from '@x/contract';
import type { ExeInfo } from '../exe/identify';
import { formats } from '../formats';
import { convertOptions, type Options } from './options';

/** Binary data, or an array of byte values. */
export type Content = BytesLike | readonly number[];

export interface Metadata {
  id: string;
  title: string;
  /** A line of help for each option. */
  options: Record<string, string>;
}

export interface Identification {
  valid: boolean;
  reason: string;
}

export interface Algorithm {
  metadata(): Metadata;
  /** Decodes. */
  reveal(content: Content, options?: Options): Bytes;
  /** Encodes. The executable packers lack it. */
  obscure?(content: Content, options?: Options): Bytes;
  /** Only the executable packers have it. */
  identify?(content: Content): Identification;
}

export type TwoWayAlgorithm = Algorithm & Required<Pick<Algorithm, 'obscure'>>;
export type Unpacker = Algorithm & Required<Pick<Algorithm, 'identify'>>;

type Id = (typeof formats)[number]['id'];

/** Options that gamecomp lacks. They work, but are not listed. */
const UNLISTED = ['preset', 'level', 'algorithm', 'size', 'maxOutputSize'];

export function bytesOf(content: Content): BytesLike {
  return Array.isArray(content) ? Uint8Array.from(content) : (content as BytesLike);
}

function formatOf(id: Id): Required<CodecFormat> {
  return formats.find((format) => format.id === id) as CodecFormat as Required<CodecFormat>;
}

/** `options` for one direction, with a callback that may return an array. */
function optionsFor(specs: OptionSpecs, options: Options | undefined): object | undefined {
  if (!options) return undefined;
  const converted: { callback?: unknown } = convertOptions(options, specs);
  const { callback } = converted;
  if (typeof callback === 'function') converted.callback = (chunk: Uint8Array): BytesLike => bytesOf(callback(chunk));
  return converted;
}

function adapt(run: CodecFormat['decode'], specs: OptionSpecs): Algorithm['reveal'] {
  return (content, options) => run(bytesOf(content), optionsFor(specs, options));
}

function decoderOf(format: CodecFormat): Algorithm {
  const { id, title } = format;
  return {
    metadata() {
      const listed = Object.entries(format.options.decode).filter(([name]) => !UNLISTED.includes(name));
      return { id, title, options: Object.fromEntries(listed.map(([name, { help }]) => [name, help])) };
    },
    reveal: adapt(format.decode, format.options.decode),
  };
}

export function twoWay(id: Id): TwoWayAlgorithm {
  const format = formatOf(id);
  return {
    ...decoderOf(format),
    obscure: adapt(format.encode, format.options.encode),
  };
}

function describe(info: ExeInfo): string {
  if (info.format === 'cmp-lzexe') return info.version;
  return `v${info.version}, flags: ${info.large ? '+' : '-'}large ${info.extra ? '+' : '-'}extra`;
}

export function unpacker(id: Id, packer: string): Unpacker {
  const format = formatOf(id);
  return {
    ...decoderOf(format),
    identify(content) {
      try {
        const info = format.readHeader(bytesOf(content)) as ExeInfo;
        return { valid: true, reason: `Compressed with ${packer} ${describe(info)}.` };
      } catch (error) {
        if (!(error instanceof CodecError) || error.code === 'INVALID_ARGUMENT') throw error;
        return { valid: false, reason: error.code === 'BAD_MAGIC' ? `Not compressed with ${packer}.` : error.message };
      }
    },
  };
}
