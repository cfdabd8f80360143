const POLYNOMIAL = 0xa001;

/** CRC-16/MODBUS. It needs no table, since nothing that it covers is over 32 KiB. */
export function crc16(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & POLYNOMIAL);
  }
  return crc;
}
