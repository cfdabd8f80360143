import { ByteReader, toBytes } from '@x/bitio';
import { lostFrames } from '@x/bitio/padding';
import { type BytesLike, type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import {
  APPLE_COMPRESSED,
  APPLE_END,
  APPLE_STORED,
  LZ4_FRAME_MAGIC,
  LZ4_JAVA_MAGIC,
  LZ4_LEGACY_MAGIC,
} from '@x/framing/magics';
import { BLOCK_DECODE_OPTIONS, decompressBlock, decompressBlockInto } from './block-decode';
import { BLOCK_OPTIONS, compressBlock } from './block-encode';
import { compressApple, decompressApple } from './containers/apple';
import { decodeContainerInto, readChunks } from './containers/common';
import { compressHadoop, decompressHadoop, HADOOP_OPTIONS } from './containers/hadoop';
import { compressHelper, decompressHelper, HELPER_OPTIONS } from './containers/helper';
import { compressJava, decompressJava, JAVA_OPTIONS, javaLayout } from './containers/java';
import { compressLegacy, decompressLegacy, LEGACY_OPTIONS, legacyLayout, lostLegacyLayout } from './containers/legacy';
import { compressLz4netStream, decompressLz4netStream, LZ4NET_STREAM_OPTIONS } from './containers/lz4net-stream';
import { compressLz4netWrap, decompressLz4netWrap, readLz4netWrap } from './containers/lz4net-wrap';
import { compressMinimal, decompressMinimal, MINIMAL_OPTIONS, readMinimal } from './containers/minimal';
import { compressMozlz4, decompressMozlz4, readMozlz4Size } from './containers/mozlz4';
import { compressPickle, decompressPickle } from './containers/pickle';
import { compressSized, decompressSized, SIZED_DECODE_OPTIONS } from './containers/sized';
import { detector } from './detect';
import { DECODE_OPTIONS, decompress, decompressInto } from './frame-decode';
import { type CompressOptions, compress, FRAME_OPTIONS } from './frame-encode';
import { listFrames, readHeader } from './frame-list';
import { LEVEL_OPTIONS } from './levels';
import { APPLE_SCAN, FRAME_SCAN, JAVA_SCAN, MOZLZ4_SCAN } from './scan';
import { createDecoder, createDecompressStream } from './stream-decode';
import { createCompressStream, createEncoder } from './stream-encode';
import type { StreamFormat } from './stream-format';

function codec<const Id extends string, const Extensions extends readonly string[]>(
  id: Id,
  title: string,
  extensions: Extensions,
) {
  return { kind: 'codec', id, title, extensions, directions: ['encode', 'decode'], detect: detector(id) } as const;
}

type Streams = Pick<CodecFormat, 'createEncodeStream' | 'createDecodeStream' | 'createEncoder' | 'createDecoder'>;

function streams(format: StreamFormat): Required<Streams> {
  return {
    createEncodeStream: (options) => createCompressStream({ ...options, format }),
    createDecodeStream: (options) => createDecompressStream({ ...options, format }),
    createEncoder: (options) => createEncoder({ ...options, format, reuseBuffers: true }),
    createDecoder: (options) => createDecoder({ ...options, format, reuseBuffers: true }),
  };
}

/** A `readHeader` for a container that states its plain size. */
function sizeReader(format: string, read: (input: ByteReader) => number): (data: BytesLike) => { size: number } {
  return (data) => ({ size: read(new ByteReader(format, toBytes(format, data))) });
}

function frameLayout(file: BytesLike): CompressOptions {
  const { size, dictionaryId, ...flags } = readHeader(file);
  return { ...flags, contentSize: size !== undefined, ...(dictionaryId === undefined ? {} : { dictionaryId }) };
}

function lostFrameLayout(file: BytesLike): string[] {
  const all = listFrames(file);
  const skippable = all.filter(({ type }) => type === 'skippable');
  const frames = all.length - skippable.length;
  const skipped = skippable.reduce((sum, { length }) => sum + length, 0);
  return lostFrames(frames, skipped);
}

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ (() =>
  [
    {
      ...codec('lz4', 'LZ4 frame', ['.lz4']),
      magics: [LZ4_FRAME_MAGIC],
      joinable: true,
      options: { encode: FRAME_OPTIONS, decode: DECODE_OPTIONS },
      encode: compress,
      decode: decompress,
      decodeInto: decompressInto,
      readHeader,
      layoutOf: frameLayout,
      lostLayoutOf: lostFrameLayout,
      scan: FRAME_SCAN,
      ...streams('lz4'),
    },
    {
      ...codec('lz4-block', 'LZ4 raw block', []),
      options: { encode: BLOCK_OPTIONS, decode: BLOCK_DECODE_OPTIONS },
      encode: compressBlock,
      decode: decompressBlock,
      decodeInto: decompressBlockInto,
    },
    {
      ...codec('lz4-legacy', 'LZ4 legacy frame (lz4 -l)', []),
      magics: [LZ4_LEGACY_MAGIC],
      joinable: true,
      options: { encode: LEGACY_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressLegacy,
      decode: decompressLegacy,
      layoutOf: legacyLayout,
      lostLayoutOf: lostLegacyLayout,
      ...streams('lz4-legacy'),
    },
    {
      ...codec('lz4-sized', 'LZ4 block behind its size', []),
      options: { encode: BLOCK_OPTIONS, decode: SIZED_DECODE_OPTIONS },
      encode: compressSized,
      decode: decompressSized,
      readHeader: sizeReader('lz4-sized', (input) => input.uint(4, 'the plain size')),
    },
    {
      ...codec('mozlz4', 'Mozilla LZ4', ['.jsonlz4', '.mozlz4', '.baklz4']),
      magics: ['mozLz40'],
      options: { encode: LEVEL_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressMozlz4,
      decode: decompressMozlz4,
      scan: MOZLZ4_SCAN,
      readHeader: sizeReader('mozlz4', readMozlz4Size),
    },
    {
      ...codec('lz4-pickle', 'K4os LZ4 pickle', []),
      options: { encode: LEVEL_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressPickle,
      decode: decompressPickle,
    },
    {
      ...codec('lz4net-wrap', 'lz4net Wrap', []),
      options: { encode: LEVEL_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressLz4netWrap,
      decode: decompressLz4netWrap,
      decodeInto: decodeContainerInto('lz4net-wrap', readLz4netWrap),
      readHeader: sizeReader('lz4net-wrap', (input) => input.uint(4, 'the plain length')),
    },
    {
      ...codec('lz4net-stream', 'lz4net LZ4Stream', []),
      joinable: true,
      options: { encode: LZ4NET_STREAM_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressLz4netStream,
      decode: decompressLz4netStream,
      ...streams('lz4net-stream'),
    },
    {
      ...codec('lz4-minimal', 'IonKiwi LZ4 minimal stream', []),
      joinable: true,
      options: { encode: MINIMAL_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressMinimal,
      decode: decompressMinimal,
      decodeInto: decodeContainerInto('lz4-minimal', (input, limit) => readChunks(input, limit, readMinimal)),
      ...streams('lz4-minimal'),
    },
    {
      ...codec('lz4-helper', 'IonKiwi LZ4Helper.Custom', []),
      options: { encode: HELPER_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressHelper,
      decode: decompressHelper,
    },
    {
      ...codec('lz4-java', 'lz4-java LZ4Block stream', ['.lz4']),
      magics: [LZ4_JAVA_MAGIC],
      joinable: true,
      options: { encode: JAVA_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressJava,
      decode: decompressJava,
      layoutOf: javaLayout,
      scan: JAVA_SCAN,
      ...streams('lz4-java'),
    },
    {
      ...codec('lz4-hadoop', 'Hadoop LZ4', ['.lz4']),
      joinable: true,
      options: { encode: HADOOP_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressHadoop,
      decode: decompressHadoop,
      ...streams('lz4-hadoop'),
    },
    {
      ...codec('lz4-apple', 'Apple LZ4', ['.lz4']),
      magics: [APPLE_COMPRESSED, APPLE_STORED, APPLE_END],
      options: { encode: LEVEL_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressApple,
      decode: decompressApple,
      scan: APPLE_SCAN,
      ...streams('lz4-apple'),
    },
  ] as const satisfies readonly CodecFormat[])();
