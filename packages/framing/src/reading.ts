// The rules that the readers of all block containers follow.
import { type ByteReader, hasText, hex, textBytes } from '@x/bitio';
import { CodecError, type LimitOptions, MAX_OUTPUT_SIZE, withRemedy } from '@x/contract';

export interface StreamLimitOptions extends LimitOptions {
  /** A stream holds one block whole, and refuses a block of more bytes than this with `LIMIT`. 64 MiB by default. */
  maxBlockSize?: number;
}

export type BlockLimits = Readonly<Required<StreamLimitOptions>>;

/** A stream has no limit on its output unless it is given one. */
export const STREAM_LIMIT_OPTIONS = /* @__PURE__ */ (() =>
  ({
    maxOutputSize: { ...MAX_OUTPUT_SIZE, default: Infinity },
    maxBlockSize: { type: 'integer', default: 0x4000000, help: 'the largest block to hold' },
  }) as const)();

/** Call before waiting for a block, or decoding it. */
export function checkBlockSize(input: ByteReader, size: number, { maxBlockSize }: BlockLimits): void {
  if (size > maxBlockSize) {
    const reason = `a block has ${size} bytes or more, and the limit is ${maxBlockSize}`;
    throw withRemedy(new CodecError('LIMIT', input.format, reason, input.offset), {
      option: 'maxBlockSize',
      advice: 'raise maxBlockSize',
    });
  }
}

/** Reads a 32-bit length that Java and .NET take as signed. */
export function readLength(input: ByteReader, what: string, byteOrder = input.byteOrder): number {
  const length = input.uint(4, what, byteOrder);
  if (length >= 2 ** 31) {
    throw new CodecError('CORRUPT', input.format, `expected ${what} below 2 GiB, found ${length}`, input.offset - 4);
  }
  return length;
}

/** Reads whichever of some magic numbers of one length is next. Other bytes are `BAD_MAGIC` at the start, and `CORRUPT` later. */
export function readMagic(input: ByteReader, ...magics: string[]): string {
  const { format, at, offset } = input;
  const found = input.bytes.subarray(at, at + magics[0].length);
  const magic = magics.find((text) => hasText(found, text.slice(0, found.length)));
  if (!magic) {
    const expected = magics.map((text) => hex(textBytes(text))).join(' or ');
    throw new CodecError(offset ? 'CORRUPT' : 'BAD_MAGIC', format, `expected ${expected}, found ${hex(found)}`, offset);
  }
  input.skip(magic.length, offset ? 'a block or an end mark' : 'the magic number');
  return magic;
}

/** Runs a block codec on the block at `offset`. All of its bytes are there, so whatever is wrong in it is `CORRUPT`. */
export function inBlock<Result>(format: string, offset: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'LIMIT') throw error;
    const fault = error.code === 'TRUNCATED' ? 'the data stops short' : error.reason;
    throw new CodecError('CORRUPT', format, `in a compressed block, ${fault}`, offset);
  }
}

/** Throws `CHECKSUM` unless the checksum stored for `what`, at `offset`, is the one computed. */
export function verifyChecksum(format: string, what: string, offset: number, stored: number, computed: number): void {
  if (stored !== computed) {
    const reason = `expected checksum ${stored.toString(16)} for ${what}, found ${computed.toString(16)}`;
    throw new CodecError('CHECKSUM', format, reason, offset);
  }
}
