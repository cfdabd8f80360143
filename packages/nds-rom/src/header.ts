// The fields of a ROM's header, as GBATEK's "DS Cartridge Header" and "DSi Cartridge Header" give them. All are little-endian.
import { viewOf } from '@x/bitio';
import { crc16 } from './crc16';

export const FORMAT = 'nds-rom';
/** The folder that holds the named files. */
export const DATA = 'data';

export const HEADER_SIZE = 0x200;
export const DSI_HEADER_SIZE = 0x1000;
/** The header up to the end of its CRC. */
export const CHECKED_SIZE = 0x160;

const UNIT_CODE = 0x12;
const DSI_UNIT = 2;
/** The cartridge holds `LEAST_CAPACITY` times two to the power of this byte. */
export const CAPACITY = 0x14;
export const LEAST_CAPACITY = 0x20000;
export const ARM9_ADDRESS = 0x28;
export const SECURE_AREA_CRC = 0x6c;
/** Where the data ends, without a signature or the DSi area. */
export const USED_SIZE = 0x80;
const LOGO = 0xc0;
export const LOGO_CRC = 0x15c;
export const HEADER_CRC = 0x15e;
/** The CRC of the logo in every licensed game. */
const USUAL_LOGO_CRC = 0xcf56;

/** The end of the DS area and the start of the DSi area, in `DSI_AREA_UNIT`s. Only a ROM with digest tables sets them. */
export const DS_AREA_END = 0x90;
export const DSI_AREA_START = 0x92;
export const DSI_AREA_UNIT = 0x80000;
export const DSI_BANNER_SIZE = 0x208;
export const DSI_USED_SIZE = 0x210;

/** A retail game's arm9 starts here, in the secure area. A cartridge hands out nothing else from below its end. */
export const SECURE_AREA_START = 0x4000;
export const SECURE_AREA_END = 0x8000;

/** The fields that hold each part's offset and size. A banner's size follows from its version. */
export const PARTS = {
  'arm9.bin': [0x20, 0x2c],
  'arm7.bin': [0x30, 0x3c],
  'y9.bin': [0x50, 0x54],
  'y7.bin': [0x58, 0x5c],
  'banner.bin': [0x68, undefined],
  'arm9i.bin': [0x1c0, 0x1cc],
  'arm7i.bin': [0x1d0, 0x1dc],
  'the name table': [0x40, 0x44],
  'the FAT': [0x48, 0x4c],
  'the debug program': [0x160, 0x164],
  'the table of sector digests': [0x1f0, 0x1f4],
  'the table of block digests': [0x1f8, 0x1fc],
} as const;

/** A part that is an entry has its path for a name. */
export type PartName = keyof typeof PARTS;

export const OVERLAY_TABLES = ['y9.bin', 'y7.bin'] as const;
export const DSI_PROGRAMS = ['arm9i.bin', 'arm7i.bin'] as const;

/** A row of an overlay table is eight u32. The first is the overlay's number. */
export const ROW_SIZE = 32;
export const ROW_DECODED_SIZE = 8;
export const ROW_FILE_ID = 24;
export const ROW_FLAGS = 28;

export const u16At = (bytes: Uint8Array, at: number): number => viewOf(bytes).getUint16(at, true);
export const u32At = (bytes: Uint8Array, at: number): number => viewOf(bytes).getUint32(at, true);

export const offsetOf = (header: Uint8Array, name: PartName): number => u32At(header, PARTS[name][0]);
export const logoOf = (header: Uint8Array): Uint8Array => header.subarray(LOGO, LOGO_CRC);
export const headerCrcOf = (header: Uint8Array): number => crc16(header.subarray(0, HEADER_CRC));

/** Old homebrew has other bytes in the unit code, and no room for the longer header. */
export function isDsi(header: Uint8Array): boolean {
  return (header[UNIT_CODE] & DSI_UNIT) !== 0 && offsetOf(header, 'arm9.bin') >= DSI_HEADER_SIZE;
}

/** The parts for which a header has fields. Those of the DSi follow the debug program's. */
export function partNamesOf(header: Uint8Array): PartName[] {
  const names = Object.keys(PARTS) as PartName[];
  return isDsi(header) ? names : names.filter((name) => PARTS[name][0] <= PARTS['the debug program'][0]);
}

/** Tools that trim ROMs cut off the debug program and the DSi's parts. */
export const mayBeCutOff = (name: PartName): boolean => PARTS[name][0] >= PARTS['the debug program'][0];

export function hasDigests(header: Uint8Array): boolean {
  return isDsi(header) && u32At(header, PARTS['the table of sector digests'][1]) !== 0;
}

export function hasSoundCrc(header: Uint8Array): boolean {
  return u16At(header, HEADER_CRC) === headerCrcOf(header);
}

/** This still holds after the title or the game code was edited by hand. */
export function hasSoundLogoCrc(header: Uint8Array): boolean {
  return [USUAL_LOGO_CRC, crc16(logoOf(header))].includes(u16At(header, LOGO_CRC));
}
