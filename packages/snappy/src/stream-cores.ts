// What the web streams and the Node streams share: their options, and the choice of container.
import type { StreamLimitOptions } from '@x/framing/reading';
import { blockDecoder } from '@x/framing/sized-blocks';
import { splitFormat } from '@x/framing/stream-format';
import { type PushDecoder, type PushEncoder, pushEncoder } from '@x/streams/push';
import type { CompressOptions } from './encode';
import { readFramed } from './framed-decode';
import { framedWriter } from './framed-encode';
import { type HadoopOptions, hadoopWriter, readSnappyHadoop } from './hadoop';
import { readXerial, type XerialOptions, xerialWriter } from './xerial';

const STREAM_FORMATS = ['snappy-framed', 'snappy-xerial', 'snappy-hadoop'] as const;
const WRITERS = { 'snappy-framed': framedWriter, 'snappy-xerial': xerialWriter, 'snappy-hadoop': hadoopWriter };
const READERS = { 'snappy-framed': readFramed, 'snappy-xerial': readXerial, 'snappy-hadoop': readSnappyHadoop };

/** The containers that can be streamed. */
export type StreamFormat = (typeof STREAM_FORMATS)[number];

/** `format` picks the container, the framing format by default, and the rest are its options. */
export type CompressStreamOptions =
  | ({ format?: 'snappy-framed' } & CompressOptions)
  | ({ format: 'snappy-xerial' } & XerialOptions)
  | ({ format: 'snappy-hadoop' } & HadoopOptions);

/** A stream has no `maxOutputSize` unless one is given. */
export interface DecompressStreamOptions extends StreamLimitOptions {
  /** The container: the framing format by default. */
  format?: StreamFormat;
}

export function encoderOf(options: CompressStreamOptions | undefined): PushEncoder {
  const [format, rest] = splitFormat(STREAM_FORMATS, options);
  return pushEncoder(format, WRITERS[format](rest));
}

export function decoderOf(options: DecompressStreamOptions | undefined): PushDecoder {
  const [format, rest] = splitFormat(STREAM_FORMATS, options);
  return blockDecoder(format, READERS[format], rest);
}
