import { runCrc } from './crc-driver';
import kernel from './crc32c.kernel.ts?compiled';

/** CRC-32C (Castagnoli), unsigned. */
export function crc32c(format: string, data: Uint8Array): number {
  return runCrc(format, kernel, data);
}
