const POLYNOMIAL = 0xedb88320;

let table: Int32Array | undefined;

function remainderOf(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
  return crc;
}

/** zlib's CRC-32, unsigned. It takes a byte at a time, which suits names and not megabytes. */
export function crc32(data: Uint8Array): number {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte));
  let crc = -1;
  for (let i = 0; i < data.length; i++) crc = table[(crc ^ data[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
