// Dresses an entry of the format table as one of gamecomp's algorithms.
import { type Bytes, type BytesLike, CodecError, type CodecFormat, toBytes } from '@x/bitio';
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

export function bytesOf(format: string, content: Content): Uint8Array {
  return Array.isArray(content) ? Uint8Array.from(content) : toBytes(format, content as BytesLike, 'content');
}

function formatOf(id: Id): Required<CodecFormat> {
  return formats.find((format) => format.id === id) as CodecFormat as Required<CodecFormat>;
}

/** `options` for one direction, with a callback that may return an array. */
function optionsFor(format: CodecFormat, direction: 'encode' | 'decode', options: Options | undefined): object {
  const converted: { callback?: unknown } = convertOptions(options, format.options[direction]);
  const { callback } = converted;
  if (typeof callback === 'function') {
    converted.callback = (chunk: Uint8Array): BytesLike => {
      const result = callback(chunk);
      return Array.isArray(result) ? Uint8Array.from(result) : result;
    };
  }
  return converted;
}

function decoderOf(format: CodecFormat): Algorithm {
  const { id, title } = format;
  return {
    metadata() {
      const listed = Object.entries(format.options.decode).filter(([name]) => !UNLISTED.includes(name));
      return { id, title, options: Object.fromEntries(listed.map(([name, { help }]) => [name, help])) };
    },
    reveal: (content, options) => format.decode(bytesOf(id, content), optionsFor(format, 'decode', options)),
  };
}

export function twoWay(id: Id): TwoWayAlgorithm {
  const format = formatOf(id);
  return {
    ...decoderOf(format),
    obscure: (content, options) => format.encode(bytesOf(id, content), optionsFor(format, 'encode', options)),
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
      const file = bytesOf(id, content);
      try {
        return { valid: true, reason: `Compressed with ${packer} ${describe(format.readHeader(file) as ExeInfo)}.` };
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        return { valid: false, reason: error.code === 'BAD_MAGIC' ? `Not compressed with ${packer}.` : error.message };
      }
    },
  };
}
