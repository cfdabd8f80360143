import { type BytesLike, type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import { type DecompressOptions, YAZ0_DECODE_OPTIONS } from './decode-options';
import type { Decoder } from './decoding';
import { detectByMagic, detectLittleEndian } from './detect';
import { readHeader } from './header';
import { identifyWith } from './identify';
import { examine, layoutOf } from './layout';
import { MIO0_OPTIONS, YAY0_OPTIONS, YAZ0_OPTIONS } from './options';
import { scanRuleOf } from './scan';
import { decompressMio0, decompressMio0Into, decompressYay0, decompressYay0Into, MIO0, YAY0 } from './sections-decode';
import { compressMio0, compressYay0 } from './sections-encode';
import { decompress, decompressInto, YAZ0 } from './yaz0-decode';
import { compress } from './yaz0-encode';

/** An entry: its own fields, and those that follow from its decoder. */
function entryOf<const Fields>(decoder: Decoder, fields: Fields) {
  return {
    kind: 'codec',
    directions: ['encode', 'decode'],
    magics: decoder.magics,
    ...fields,
    detect: (head: Uint8Array) => detectByMagic(head, decoder.magics),
    readHeader: (data: BytesLike, options?: DecompressOptions) => readHeader(data, { byteOrder: options?.byteOrder }),
    scan: scanRuleOf(decoder),
    identify: identifyWith,
    layoutOf: (file: BytesLike, options?: DecompressOptions) => layoutOf(decoder, file, options),
    lostLayoutOf: (file: BytesLike, options?: DecompressOptions) => examine(decoder, file, options).lost,
  } as const;
}

/** This package's formats, as data. */
export const formats = [
  /* @__PURE__ */ entryOf(YAZ0, {
    id: 'yaz0',
    title: 'Nintendo Yaz0',
    extensions: ['.szs', '.yaz0'],
    options: { encode: YAZ0_OPTIONS, decode: YAZ0_DECODE_OPTIONS },
    encode: compress,
    decode: decompress,
    decodeInto: decompressInto,
    detectVariant: detectLittleEndian,
  }),
  /* @__PURE__ */ entryOf(YAY0, {
    id: 'yay0',
    title: 'Nintendo Yay0',
    extensions: ['.szp', '.yay0'],
    options: { encode: YAY0_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressYay0,
    decode: decompressYay0,
    decodeInto: decompressYay0Into,
  }),
  /* @__PURE__ */ entryOf(MIO0, {
    id: 'mio0',
    title: 'Nintendo MIO0',
    extensions: ['.mio0'],
    options: { encode: MIO0_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressMio0,
    decode: decompressMio0,
    decodeInto: decompressMio0Into,
  }),
] as const satisfies readonly CodecFormat[];
