import { runCrc } from './crc-driver';
import kernel from './crc32.kernel.ts?compiled';

/** zlib's CRC-32, unsigned. This one suits megabytes, while `crc32.ts` is smaller and suits names. */
export function bulkCrc32(format: string, data: Uint8Array): number {
  return runCrc(format, kernel, data);
}
