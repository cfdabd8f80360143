import { acquire } from '@x/kernel/host';
import kernel from './crc32c.kernel.ts?compiled';
import { INPUT, INPUT_STEP } from './crc32c-layout';

/** CRC-32C (Castagnoli), unsigned. */
export function crc32c(format: string, data: Uint8Array): number {
  const { run, bytes } = acquire<typeof import('./crc32c.kernel')>(format, kernel, INPUT + INPUT_STEP + 16);
  let crc = -1;
  for (let position = 0; position < data.length; position += INPUT_STEP) {
    const piece = data.subarray(position, position + INPUT_STEP);
    bytes.set(piece, INPUT);
    crc = run.update(crc, piece.length);
  }
  return ~crc >>> 0;
}
