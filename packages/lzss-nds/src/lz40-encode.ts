import { Pieces, roundUp, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, LEVEL, readOptions } from '@x/contract';
import { type Grammar, LEVEL_PLANS, parse } from '@x/lz77';
import { lengthOf, payloadOf, TOKEN_SIZE } from '@x/lz77/tokens';
import {
  GROUP_SIZE,
  LZ40,
  LZ40_HUGE_MATCH,
  LZ40_LONG_MATCH,
  LZ40_MAX_DISTANCE,
  LZ40_MAX_MATCH,
  LZ40_MIN_MATCH,
  LZ60,
} from './constants';
import { writeHeader } from './framing';
import { type LzOptions, VRAM_SAFE } from './lz-encode';
import kernel from './lz-encode.kernel.ts?compiled';
import { PAD_TO } from './options';

const FORMAT = 'lz40';
const MAX_GROUP_BYTES = 1 + GROUP_SIZE * 4;

export interface Lz40Options extends LzOptions {
  /** Which type byte to write, 40 (the default) or 60. Nothing else differs. */
  variant?: 'lz40' | 'lz60';
}

export const LZ40_OPTIONS = {
  level: LEVEL,
  vramSafe: VRAM_SAFE,
  variant: { type: 'choice', values: ['lz40', 'lz60'], default: 'lz40', help: 'the type byte, 40 or 60' },
  padTo: PAD_TO,
} as const;

function grammarOf(vramSafe: boolean): Grammar {
  const prices = [
    { maxLength: LZ40_LONG_MATCH - 1, bits: 17 },
    { maxLength: LZ40_HUGE_MATCH - 1, bits: 25 },
    { maxLength: LZ40_MAX_MATCH, bits: 33 },
  ];
  return { minLength: LZ40_MIN_MATCH, minDistance: vramSafe ? 2 : 1, maxDistance: LZ40_MAX_DISTANCE, prices };
}

/** Writes a match at `position`, and returns its end. */
function writeMatch(output: Uint8Array, position: number, length: number, distance: number): number {
  const code = length < LZ40_LONG_MATCH ? length : length < LZ40_HUGE_MATCH ? 0 : 1;
  output[position++] = (distance << 4) | code;
  output[position++] = distance >> 4;
  if (code === 0) output[position++] = length - LZ40_LONG_MATCH;
  if (code === 1) {
    output[position++] = length - LZ40_HUGE_MATCH;
    output[position++] = (length - LZ40_HUGE_MATCH) >> 8;
  }
  return position;
}

/** The groups for `tokens`, which fill whole groups unless they are the last. The end mark is a match of two zeros. */
function groupsOf(tokens: Int32Array, withEndMark: boolean): Uint8Array {
  const count = tokens.length + (withEndMark ? 1 : 0);
  const output = new Uint8Array(Math.ceil(count / GROUP_SIZE) * MAX_GROUP_BYTES);
  let position = 0;
  for (let i = 0; i < count; ) {
    const flagByte = position++;
    let flags = 0;
    for (let bit = 0x80; bit > 0 && i < count; bit >>= 1, i++) {
      const isEndMark = i === tokens.length;
      if (!isEndMark && lengthOf(tokens[i]) === 1) {
        output[position++] = payloadOf(tokens[i]);
        continue;
      }
      flags |= bit;
      position = isEndMark ? position + 2 : writeMatch(output, position, lengthOf(tokens[i]), payloadOf(tokens[i]) + 1);
    }
    output[flagByte] = -flags;
  }
  return output.subarray(0, position);
}

/**
 * Encodes `data` as LZ40 or LZ60, in a new buffer. Unless the data is empty, the stream ends with an end mark.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than the format or the level takes.
 */
export function compressLz40(data: BytesLike, options?: Lz40Options): Bytes {
  const { level = 'default', vramSafe, variant, padTo = 1 } = readOptions(FORMAT, options, LZ40_OPTIONS);
  const input = toBytes(FORMAT, data);
  const output = new Pieces();
  output.add(writeHeader(FORMAT, variant === 'lz60' ? LZ60 : LZ40, input.length));
  parse<typeof import('./lz-encode.kernel')>(
    { format: FORMAT, kernel, grammar: grammarOf(vramSafe), plan: LEVEL_PLANS[level], input },
    // After the header of an empty file, an end mark and padding would be read as a 32-bit size.
    ({ words }, start, end, isLast) =>
      output.add(groupsOf(words.subarray(start / TOKEN_SIZE, end / TOKEN_SIZE), isLast && input.length > 0)),
  );
  return output.join(FORMAT, roundUp(output.size, padTo));
}
