import { type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import { magicDetector, SNAPPY_FRAMED_MAGIC, XERIAL_MAGIC } from '@x/framing/magics';
import { decompress, decompressInto } from './decode';
import { detectHadoop, detectRaw } from './detect';
import { compress, ENCODE_OPTIONS } from './encode';
import { decompressFramed } from './framed-decode';
import { compressFramed } from './framed-encode';
import { compressHadoop, decompressHadoop, HADOOP_OPTIONS } from './hadoop';
import { readHeader } from './header';
import type { StreamFormat } from './stream-cores';
import { createCompressStream, createDecompressStream } from './streams';
import { compressXerial, decompressXerial, XERIAL_OPTIONS } from './xerial';

function streams(format: StreamFormat): Required<Pick<CodecFormat, 'createEncodeStream' | 'createDecodeStream'>> {
  return {
    createEncodeStream: (options) => createCompressStream({ ...options, format }),
    createDecodeStream: (options) => createDecompressStream({ ...options, format }),
  };
}

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ (() =>
  [
    {
      kind: 'codec',
      id: 'snappy',
      title: 'Snappy, raw',
      extensions: ['.snappy'],
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compress,
      decode: decompress,
      decodeInto: decompressInto,
      readHeader,
      detect: detectRaw,
    },
    {
      kind: 'codec',
      id: 'snappy-framed',
      title: 'Snappy, framed',
      extensions: ['.sz'],
      magics: [SNAPPY_FRAMED_MAGIC],
      joinable: true,
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressFramed,
      decode: decompressFramed,
      ...streams('snappy-framed'),
      detect: magicDetector(SNAPPY_FRAMED_MAGIC),
    },
    {
      kind: 'codec',
      id: 'snappy-xerial',
      title: 'snappy-java stream (Kafka)',
      extensions: ['.snappy'],
      magics: [XERIAL_MAGIC],
      joinable: true,
      directions: ['encode', 'decode'],
      options: { encode: XERIAL_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressXerial,
      decode: decompressXerial,
      ...streams('snappy-xerial'),
      detect: magicDetector(XERIAL_MAGIC),
    },
    {
      kind: 'codec',
      id: 'snappy-hadoop',
      title: 'Hadoop Snappy',
      extensions: ['.snappy'],
      joinable: true,
      directions: ['encode', 'decode'],
      options: { encode: HADOOP_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressHadoop,
      decode: decompressHadoop,
      ...streams('snappy-hadoop'),
      detect: detectHadoop,
    },
  ] as const satisfies readonly CodecFormat[])();
