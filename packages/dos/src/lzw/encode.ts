import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, checkSize, invalidArgument } from '@x/contract';
import { acquire } from '@x/kernel/host';
import { BitOutput } from '../bitstream/output';
import kernel from './encode.kernel.ts?compiled';
import { ENCODER_END, INPUT, INPUT_STEP, MAX_BITS, OUTPUT, SPARE_SLOT_BITS } from './layout';
import { FORMAT, LZW_OPTIONS, type LzwOptions, readLzwOptions, resetsOf, rulesOf } from './options';

type Exports = typeof import('./encode.kernel');

/**
 * Returns the most that `compressLzw` writes for `size` bytes, whatever the options.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressLzwBound(size: number): number {
  checkSize(FORMAT, size);
  return ((size + 1) * MAX_BITS) / 8;
}

/** Ends the stream at the bit `position`, and returns the bit after it. */
function finish(run: Exports, position: number, cwEOF: number | undefined): number {
  const end = run.flush(position);
  const width = run.codeWidth();
  if (cwEOF === undefined) {
    if ((-end & 7) < width) return end;
    const message = `the bits that fill the last byte would read as a ${width}-bit code; set cwEOF`;
    throw new CodecError('INVALID_ARGUMENT', FORMAT, message);
  }
  if (cwEOF >= 1 << width) throw invalidArgument(FORMAT, 'cwEOF', `within the last code's ${width} bits`, cwEOF);
  return run.writeEnd(end);
}

/**
 * Compresses `data` as LZW, and returns a new buffer. The `east-point` and GIF presets write a reset code when the
 * dictionary is full, unless another option changes their values.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, or for data that the options cannot represent.
 * @example
 * const packed = compressLzw(data, { preset: 'east-point' });
 */
export function compressLzw(data: BytesLike, options?: LzwOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const values = readLzwOptions(options, LZW_OPTIONS);
  const { run, bytes } = acquire<Exports>(FORMAT, kernel, ENCODER_END);
  run.setRules(...rulesOf(values));
  // The table is cleared at every reset, so it is sized by the strings that it can come to hold.
  const mostStrings = Math.max(1, Math.min((1 << values.maxBits) - values.cwFirst, input.length) - 1);
  const resets = resetsOf(values);
  run.start(32 - Math.clz32(mostStrings) + SPARE_SLOT_BITS, resets.whenFull);
  const output = new BitOutput(OUTPUT);
  if (resets.atStart && input.length) output.take(bytes, run.writeReset(output.position), false);
  for (let from = 0; from < input.length; from += INPUT_STEP) {
    const piece = input.subarray(from, from + INPUT_STEP);
    bytes.set(piece, INPUT);
    const end = run.encode(INPUT, INPUT + piece.length, output.position);
    if (end < 0) {
      const message = `the byte ${bytes[-end]} has no code: it must be below cwFirst, fit the width, and be neither cwEOF nor cwDictReset`;
      throw new CodecError('INVALID_ARGUMENT', FORMAT, message, from - end - INPUT);
    }
    output.take(bytes, end, false);
  }
  output.take(bytes, finish(run, output.position, values.cwEOF), true);
  return output.join(FORMAT);
}
