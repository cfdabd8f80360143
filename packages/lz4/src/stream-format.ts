import { givenOptions, readOptions } from '@x/contract';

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

/** The `format` of a stream's options, and the other options, still unchecked. */
export function splitFormat(options: { format?: StreamFormat } | undefined): [StreamFormat, object] {
  const { format, ...rest } = givenOptions('lz4', options);
  return [readOptions('lz4', { format }, FORMAT_OPTION).format, rest];
}
