import { hasText } from '@x/bitio';
import { MAGIC } from './checks';
import { DECODE_OPTIONS, ENCODE_OPTIONS } from './options';

const DEFLATE = 8;
/** The top three flags are reserved. */
const MAX_FLAGS = 31;

/** The entry of `formats` for a runtime's two calls. */
export function gzipFormat<Encode, Decode>(encode: Encode, decode: Decode) {
  return {
    kind: 'codec',
    id: 'gzip',
    title: 'gzip',
    extensions: ['.gz'],
    directions: ['encode', 'decode'],
    options: { encode: ENCODE_OPTIONS, decode: DECODE_OPTIONS },
    encode,
    decode,
    detect: (head: Uint8Array) =>
      hasText(head, MAGIC) && head[2] === DEFLATE && head[3] <= MAX_FLAGS ? 'certain' : undefined,
  } as const;
}
