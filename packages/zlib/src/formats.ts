import type { BytesLike, CodecFormat } from '@x/contract';
import type { StartInflate } from '@x/deflate/engine';
import { detectDeflate, detectZlib } from './detect';
import { deflateLayout, lostZlibLayout, zlibLayout } from './layout';
import { DECODE_OPTIONS, type DecompressOptions, ENCODE_OPTIONS } from './options';
import type * as Calls from './portable';
import { scanRuleOf } from './scan';

/** The `formats` table for a runtime's calls. */
export function formatsOf(calls: typeof Calls, startInflate: StartInflate) {
  return [
    {
      kind: 'codec',
      id: 'zlib',
      title: 'zlib',
      extensions: ['.zlib', '.zz'],
      magics: ['\x78\x9c', '\x78\xda', '\x78\x01', '\x78\x5e'],
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
      encode: calls.compress,
      decode: calls.decompress,
      decodeInto: calls.decompressInto,
      createEncodeStream: calls.createCompressStream,
      createDecodeStream: calls.createDecompressStream,
      scan: scanRuleOf(startInflate),
      detect: (head: Uint8Array, size: number) => detectZlib(calls.decompress, head, size),
      layoutOf: (file: BytesLike, options?: DecompressOptions) => zlibLayout(calls.decompress, file, options),
      lostLayoutOf: lostZlibLayout,
    },
    {
      kind: 'codec',
      id: 'deflate',
      title: 'deflate, with no wrapper',
      extensions: ['.deflate'],
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
      encode: calls.compressRaw,
      decode: calls.decompressRaw,
      decodeInto: calls.decompressRawInto,
      createEncodeStream: calls.createCompressRawStream,
      createDecodeStream: calls.createDecompressRawStream,
      detect: (head: Uint8Array, size: number) => detectDeflate(calls.decompressRaw, head, size),
      layoutOf: (file: BytesLike, options?: DecompressOptions) => deflateLayout(calls.decompressRaw, file, options),
    },
  ] as const satisfies readonly CodecFormat[];
}
