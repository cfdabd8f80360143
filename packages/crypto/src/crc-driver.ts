import { acquire, type Kernel } from '@x/kernel/host';
import { INPUT, INPUT_STEP } from './crc-layout';

export interface CrcExports {
  update(crc: i32, size: i32): i32;
}

/** Runs a CRC kernel over `data`. The result is unsigned. */
export function runCrc(format: string, kernel: Kernel<CrcExports>, data: Uint8Array): number {
  const { run, bytes } = acquire(format, kernel, INPUT + INPUT_STEP + 16);
  let crc = -1;
  for (let position = 0; position < data.length; position += INPUT_STEP) {
    const piece = data.subarray(position, position + INPUT_STEP);
    bytes.set(piece, INPUT);
    crc = run.update(crc, piece.length);
  }
  return ~crc >>> 0;
}
