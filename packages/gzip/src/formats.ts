import { hasText } from '@x/bitio';
import { type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import type { StartInflate } from '@x/deflate/engine';
import { lostLayoutOf } from './layout';
import { DEFLATE, ENCODE_OPTIONS, MAGIC, MAX_FLAGS } from './options';
import type * as Calls from './portable';
import { scanRuleOf } from './scan';

/** The `formats` table for a runtime's calls. */
export function formatsOf(calls: typeof Calls, startInflate: StartInflate) {
  return [
    {
      kind: 'codec',
      id: 'gzip',
      title: 'gzip',
      extensions: ['.gz'],
      magics: [MAGIC],
      joinable: true,
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
      encode: calls.compress,
      decode: calls.decompress,
      decodeInto: calls.decompressInto,
      createEncodeStream: calls.createCompressStream,
      createDecodeStream: calls.createDecompressStream,
      lostLayoutOf,
      scan: scanRuleOf(startInflate),
      detect: (head: Uint8Array) =>
        hasText(head, MAGIC) && head[2] === DEFLATE && head[3] <= MAX_FLAGS ? 'certain' : undefined,
    },
  ] as const satisfies readonly CodecFormat[];
}
