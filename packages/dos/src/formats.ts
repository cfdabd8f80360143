import { hasText } from '@x/bitio';
import { copyingInto } from '@x/bitio/into';
import { type Bytes, type BytesLike, type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import { MAGIC } from './bpe/constants';
import { decompressBpe, measureBpe, readHeaderBpe } from './bpe/decode';
import { BPE_OPTIONS, compressBpe } from './bpe/encode';
import { decompressCarmack, decompressCarmackInto } from './carmack/decode';
import { compressCarmack } from './carmack/encode';
import { decryptBpaFilename, encryptBpaFilename } from './cipher/bpa-filename';
import { decryptDltFilename, encryptDltFilename } from './cipher/dlt-filename';
import { decryptGlb, encryptGlb, GLB_DECODE_OPTIONS, GLB_OPTIONS } from './cipher/glb-raptor';
import { XOR_BLOOD_OPTIONS, xorBlood } from './cipher/xor-blood';
import { XOR_INCREMENTAL_OPTIONS, xorIncremental } from './cipher/xor-incremental';
import { detectLzexe, detectPklite, explainProgram } from './exe/detect';
import { readHeaderLzexe, readHeaderPklite } from './exe/identify';
import { decompressLzexe } from './exe/lzexe';
import { decompressPklite, PKLITE_OPTIONS } from './exe/pklite';
import { decompressLzss, decompressLzssInto } from './lzss/decode';
import { compressLzss } from './lzss/encode';
import { LZSS_DECODE_OPTIONS, LZSS_OPTIONS } from './lzss/options';
import { decompressLzw, decompressLzwInto } from './lzw/decode';
import { compressLzw } from './lzw/encode';
import { LZW_DECODE_OPTIONS, LZW_OPTIONS } from './lzw/options';
import { CHUNKED_FORMAT_OPTIONS, type ChunkedFormatOptions, decodeChunked, encodeChunked } from './pad/chunked-format';
import { addPadding, PADDING_OPTIONS, removePadding } from './pad/generic';
import { compressRleBash, decompressRleBash } from './rle/bash';
import { compressRleCcomic, decompressRleCcomic, measureRleCcomic } from './rle/ccomic';
import { compressRleId, decompressRleId, RLE_ID_DECODE_OPTIONS, RLE_ID_OPTIONS } from './rle/id';
import { compressRlew, decompressRlew, RLEW_DECODE_OPTIONS, RLEW_OPTIONS } from './rle/rlew';

// No file extension means any of these formats: their streams lie inside other files.
const TWO_WAY = { kind: 'codec', extensions: [], directions: ['encode', 'decode'] } as const;
const UNPACKER = { kind: 'codec', extensions: [], directions: ['decode'] } as const;
const ONLY_LIMIT = { encode: {}, decode: LIMIT_OPTIONS } as const;

/** This package's formats, as data, in gamecomp's order. */
export const formats = /* @__PURE__ */ (() =>
  [
    {
      ...TWO_WAY,
      id: 'cmp-bpe-stargunner',
      magics: [MAGIC],
      title: 'Stargunner byte-pair encoding',
      options: { encode: BPE_OPTIONS, decode: LIMIT_OPTIONS },
      encode: compressBpe,
      decode: decompressBpe,
      decodeInto: copyingInto('cmp-bpe-stargunner', measureBpe),
      readHeader: readHeaderBpe,
      detect: (head: Uint8Array) => (hasText(head, MAGIC) ? 'certain' : undefined),
    },
    {
      ...TWO_WAY,
      id: 'cmp-carmackize',
      title: 'Carmack compression of id Software maps',
      options: ONLY_LIMIT,
      encode: compressCarmack,
      decode: decompressCarmack,
      decodeInto: decompressCarmackInto,
    },
    {
      ...UNPACKER,
      id: 'cmp-lzexe',
      magics: ['MZ'],
      title: 'LZEXE packed program',
      options: ONLY_LIMIT,
      decode: decompressLzexe,
      readHeader: readHeaderLzexe,
      detect: detectLzexe,
      explainUnknown: explainProgram,
    },
    {
      ...TWO_WAY,
      id: 'cmp-lzss',
      title: 'LZSS of DOS games',
      options: { encode: LZSS_OPTIONS, decode: LZSS_DECODE_OPTIONS },
      encode: compressLzss,
      decode: decompressLzss,
      decodeInto: decompressLzssInto,
    },
    {
      ...TWO_WAY,
      id: 'cmp-lzw',
      title: 'LZW of DOS games and GIF',
      options: { encode: LZW_OPTIONS, decode: LZW_DECODE_OPTIONS },
      encode: compressLzw,
      decode: decompressLzw,
      decodeInto: decompressLzwInto,
    },
    {
      ...UNPACKER,
      id: 'cmp-pklite',
      magics: ['MZ'],
      title: 'PKLITE packed program',
      options: { encode: {}, decode: PKLITE_OPTIONS },
      decode: decompressPklite,
      readHeader: readHeaderPklite,
      detect: detectPklite,
    },
    {
      ...TWO_WAY,
      id: 'cmp-rle-bash',
      title: 'Monster Bash RLE',
      options: ONLY_LIMIT,
      encode: compressRleBash,
      decode: decompressRleBash,
    },
    {
      ...TWO_WAY,
      id: 'cmp-rle-ccomic',
      title: 'Captain Comic image RLE',
      options: ONLY_LIMIT,
      encode: compressRleCcomic,
      decode: decompressRleCcomic,
      decodeInto: copyingInto('cmp-rle-ccomic', measureRleCcomic),
    },
    {
      ...TWO_WAY,
      id: 'cmp-rle-id',
      title: 'Byte RLE of Commander Keen and Dangerous Dave',
      options: { encode: RLE_ID_OPTIONS, decode: RLE_ID_DECODE_OPTIONS },
      encode: compressRleId,
      decode: decompressRleId,
    },
    {
      ...TWO_WAY,
      id: 'cmp-rlew-id',
      title: 'Word RLE of id Software maps',
      options: { encode: RLEW_OPTIONS, decode: RLEW_DECODE_OPTIONS },
      encode: compressRlew,
      decode: decompressRlew,
    },
    {
      ...TWO_WAY,
      id: 'enc-bpa-drally-filename',
      title: 'Death Rally file name cipher',
      options: ONLY_LIMIT,
      encode: encryptBpaFilename,
      decode: decryptBpaFilename,
    },
    {
      ...TWO_WAY,
      id: 'enc-dlt-stargunner-filename',
      title: 'Stargunner file name cipher',
      options: ONLY_LIMIT,
      encode: encryptDltFilename,
      decode: decryptDltFilename,
    },
    {
      ...TWO_WAY,
      id: 'enc-glb-raptor',
      title: 'Raptor GLB cipher',
      options: { encode: GLB_OPTIONS, decode: GLB_DECODE_OPTIONS },
      encode: encryptGlb,
      decode: decryptGlb,
    },
    {
      ...TWO_WAY,
      id: 'enc-xor-blood',
      title: 'Blood RFF cipher',
      options: { encode: XOR_BLOOD_OPTIONS, decode: XOR_BLOOD_OPTIONS },
      encode: xorBlood,
      decode: xorBlood,
    },
    {
      ...TWO_WAY,
      id: 'enc-xor-incremental',
      title: 'XOR with a rising key',
      options: { encode: XOR_INCREMENTAL_OPTIONS, decode: XOR_INCREMENTAL_OPTIONS },
      encode: xorIncremental,
      decode: xorIncremental,
    },
    {
      ...TWO_WAY,
      id: 'pad-chunked',
      title: 'Another transform, chunk by chunk',
      options: { encode: CHUNKED_FORMAT_OPTIONS, decode: CHUNKED_FORMAT_OPTIONS },
      encode: encodeEachChunk,
      decode: decodeEachChunk,
    },
    {
      ...TWO_WAY,
      id: 'pad-generic',
      title: 'Padding at regular intervals',
      options: { encode: PADDING_OPTIONS, decode: PADDING_OPTIONS },
      encode: addPadding,
      decode: removePadding,
    },
  ] as const satisfies readonly CodecFormat[])();

function encodeEachChunk(data: BytesLike, options?: ChunkedFormatOptions): Bytes {
  return encodeChunked(formats, data, options);
}

function decodeEachChunk(data: BytesLike, options?: ChunkedFormatOptions): Bytes {
  return decodeChunked(formats, data, options);
}
