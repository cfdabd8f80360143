import { hasText } from '@x/bitio';
import { type CodecCall, type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import { MAGIC } from './checks';
import { ENCODE_OPTIONS } from './options';

const DEFLATE = 8;
/** The top three flags are reserved. */
const MAX_FLAGS = 31;

/** The `formats` table for a runtime's two calls. */
export function formatsOf<Encode extends CodecCall, Decode extends CodecCall>(encode: Encode, decode: Decode) {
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
      encode,
      decode,
      detect: (head: Uint8Array) =>
        hasText(head, MAGIC) && head[2] === DEFLATE && head[3] <= MAX_FLAGS ? 'certain' : undefined,
    },
  ] as const satisfies readonly CodecFormat[];
}
