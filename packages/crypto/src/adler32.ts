import { acquire } from '@x/kernel/host';
import kernel from './adler32.kernel.ts?compiled';
import { INPUT, INPUT_STEP } from './adler32-layout';

/** Adler-32, unsigned. To go on from earlier data, pass its checksum as `adler`. */
export function adler32(format: string, data: Uint8Array, adler = 1): number {
  const { run, bytes } = acquire<typeof import('./adler32.kernel')>(format, kernel, INPUT + INPUT_STEP);
  for (let position = 0; position < data.length; position += INPUT_STEP) {
    const piece = data.subarray(position, position + INPUT_STEP);
    bytes.set(piece, INPUT);
    adler = run.update(adler | 0, piece.length);
  }
  return adler >>> 0;
}
