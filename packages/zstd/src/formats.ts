import { ByteReader, hasText } from '@x/bitio';
import { type BytesLike, type CodecCall, type CodecFormat, type Confidence, LIMIT_OPTIONS } from '@x/contract';
import { MAGIC, passSkippable, readHeader } from './header';
import { ENCODE_OPTIONS, FORMAT } from './options';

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

/** The `formats` table for a runtime's two calls. */
export function formatsOf<Encode extends CodecCall, Decode extends CodecCall>(encode: Encode, decode: Decode) {
  return [
    {
      kind: 'codec',
      id: 'zstd',
      title: 'Zstandard',
      extensions: ['.zst', '.zs'],
      magics: [MAGIC],
      joinable: true,
      directions: ['encode', 'decode'],
      options: { encode: ENCODE_OPTIONS, decode: LIMIT_OPTIONS },
      encode,
      decode,
      detect,
      readHeader,
      layoutOf: (file: BytesLike) => ({ contentChecksum: readHeader(file).contentChecksum }),
    },
  ] as const satisfies readonly CodecFormat[];
}
