// Damage to DS ROMs. Their tables lie far from both ends of the file, and a CRC guards the header.
import { mutate } from './mutate';
import { pick, type Random } from './options';

const HEADER_CRC = 0x15e;
const WINDOW_SIZE = 64;
/** The header's fields that say where the name table, the FAT and arm9's overlay table lie. */
const TABLE_FIELDS = [0x40, 0x48, 0x50];
/** Where the header's offsets and sizes are, the DSi's too. */
const HEADER_WINDOWS = [0x10, 0x30, 0x48, 0x68, 0x140, 0x1c0, 0x1e0];

function crc16(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

/** Like `mutate`, but most damage is to a table or the header and moves nothing, and the CRC is nearly always right. */
export function mutateRom(rom: Uint8Array, other: Uint8Array, random: Random): Uint8Array {
  const view = new DataView(rom.buffer, rom.byteOffset, rom.length);
  const mutant = random(8) ? rom.slice() : mutate(rom, other, random);
  do {
    const start = random(2) ? pick(HEADER_WINDOWS, random) : view.getUint32(pick(TABLE_FIELDS, random), true);
    const window = mutant.subarray(start, start + WINDOW_SIZE);
    if (window.length) window.set(mutate(window.slice(), other, random).subarray(0, window.length));
  } while (random(4) === 0);
  if (mutant.length >= HEADER_CRC + 2 && random(32)) {
    const crc = crc16(mutant.subarray(0, HEADER_CRC));
    mutant.set([crc, crc >> 8], HEADER_CRC);
  }
  return mutant;
}
