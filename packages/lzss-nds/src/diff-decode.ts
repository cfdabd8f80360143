import type { Bytes, BytesLike, LimitOptions } from '@x/contract';
import { type BiosDecoder, decodeBios, type Progress } from './bios-decode';
import type { AnyHeader } from './header';

function decodeBody(input: Uint8Array, { headerSize, bits }: AnyHeader, output: Uint8Array): Progress {
  const body = input.subarray(headerSize, headerSize + output.length);
  let sum = 0;
  if (bits === 8) {
    for (let i = 0; i < body.length; i++) {
      sum = (sum + body[i]) | 0;
      output[i] = sum;
    }
  } else {
    // With an odd size the last unit has only its low byte, which the high one cannot affect.
    for (let i = 0; i < body.length; i += 2) {
      sum = (sum + (body[i] | (body[i + 1] << 8))) | 0;
      output[i] = sum;
      output[i + 1] = sum >> 8;
    }
  }
  return { consumed: headerSize + body.length, produced: body.length };
}

export const DIFF_DECODER: BiosDecoder = { format: 'nds-diff', maxExpansion: 1, decodeBody };

/**
 * Like `decompress`, but decodes only a difference filter. Any other type is `BAD_MAGIC`.
 * @returns The plain data, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressDiff(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeBios([DIFF_DECODER], data, options);
}
