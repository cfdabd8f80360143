import { invalidArgument, isBytesLike, readOptions } from '@x/bitio';

/** The containers that can be streamed. */
export type StreamFormat = 'lz4' | 'lz4-legacy' | 'lz4net-stream' | 'lz4-minimal';

const FORMAT_OPTION = {
  format: {
    type: 'choice',
    values: ['lz4', 'lz4-legacy', 'lz4net-stream', 'lz4-minimal'],
    default: 'lz4',
    help: 'the container',
  },
} as const;

/** A caller's options, checked only so far as that some can be taken off. */
export function asObject<Options extends object>(options: Options | undefined): Partial<Options> {
  if (options === undefined) return {};
  if (typeof options === 'object' && options && !isBytesLike(options)) return options;
  throw invalidArgument('lz4', 'options', 'an object', options);
}

/** The `format` of a stream's options, and the other options, still unchecked. */
export function splitFormat(options: { format?: StreamFormat } | undefined): [StreamFormat, object] {
  const { format, ...rest } = asObject(options);
  return [readOptions('lz4', { format }, FORMAT_OPTION).format, rest];
}
