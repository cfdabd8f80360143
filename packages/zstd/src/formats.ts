import { ByteReader, hasText } from '@x/bitio';
import type { BytesLike, CodecFormat, Confidence } from '@x/contract';
import type { Decoders } from './decode';
import { MAX_FRAME } from './encode';
import { MAGIC, passSkippable, readHeader } from './header';
import type * as Calls from './inlined';
import { layoutWith, lostLayoutOf } from './layout';
import { DECODE_OPTIONS, type DecompressOptions, ENCODE_OPTIONS, FORMAT } from './options';
import { scanRuleOf } from './scan';

function detect(head: Uint8Array): Confidence | undefined {
  const input = new ByteReader(FORMAT, head);
  try {
    passSkippable(input);
  } catch {
    // LZ4 has the same skippable frames, so only what follows one can tell.
    return 'possible';
  }
  if (hasText(head, MAGIC, input.at)) return 'certain';
  return input.at && !input.available ? 'possible' : undefined;
}

/** The `formats` table for a runtime's calls. */
export function formatsOf(calls: typeof Calls, decoders: Decoders) {
  return [
    {
      kind: 'codec',
      id: 'zstd',
      title: 'Zstandard',
      extensions: ['.zst', '.zs'],
      magics: [MAGIC],
      joinable: true,
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
      encode: calls.compress,
      decode: calls.decompress,
      createEncodeStream: calls.createCompressStream,
      createDecodeStream: calls.createDecompressStream,
      encodeWholeUpTo: MAX_FRAME,
      detect,
      scan: scanRuleOf(decoders),
      readHeader,
      layoutOf: (file: BytesLike, options?: DecompressOptions) => layoutWith(decoders.whole, file, options),
      lostLayoutOf,
    },
  ] as const satisfies readonly CodecFormat[];
}
