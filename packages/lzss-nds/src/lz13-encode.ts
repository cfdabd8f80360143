import { Pieces, roundUp } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, LEVEL, readOptions } from '@x/contract';
import { LONG_SIZE, LZ11, LZ13 } from './constants';
import { writeHeader } from './framing';
import { parseSize } from './header';
import { encodeLz, LZ11_ALGORITHM, LZ11_PRICES, type Lz11Options, VRAM_SAFE } from './lz-encode';
import { surveyTokens } from './lz-tokens';
import { PAD_TO } from './options';

const FORMAT = 'lz13';

export type Lz13Options = Omit<Lz11Options, 'prefix'>;

export const LZ13_OPTIONS = { level: LEVEL, algorithm: LZ11_ALGORITHM, vramSafe: VRAM_SAFE, padTo: PAD_TO } as const;

/**
 * Encodes `data` as LZ11 in Fire Emblem's wrapper, in a new buffer. `algorithm: "ekona"` gives the games' own bytes.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` from about 16 MiB, which the wrapper cannot state.
 */
export function compressLz13(data: BytesLike, options?: Lz13Options): Bytes {
  const { padTo = 1, ...checked } = readOptions(FORMAT, options, LZ13_OPTIONS);
  const inner = encodeLz(FORMAT, LZ11, LZ11_PRICES, data, checked);
  // The size of a buffer in which the LZ11 file, placed at its end, can be decoded without being overtaken.
  const workSize = inner.length + surveyTokens('lz11', inner, parseSize(FORMAT, inner, 0)).greatestLead;
  if (workSize >= LONG_SIZE) {
    throw new CodecError(
      'LIMIT',
      FORMAT,
      `the wrapper states at most ${LONG_SIZE - 1} bytes, and decoding needs ${workSize}`,
    );
  }
  const output = new Pieces();
  output.add(writeHeader(FORMAT, LZ13, workSize));
  output.add(inner);
  return output.join(FORMAT, roundUp(output.size, padTo));
}
