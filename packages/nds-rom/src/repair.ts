// Brings the sizes, addresses and CRCs that describe a replaced part up to date. Each function changes its first argument.
import { concat, viewOf } from '@x/bitio';
import { CodecError } from '@x/contract';
import { findModuleParams, setCompressedEnd, TRAILER_SIZE, trailersSizeOf } from '@x/nitro/arm9';
import { blzSizeOf } from '@x/nitro/blz-check';
import { bannerShapeOf } from './banner';
import { crc16 } from './crc16';
import { FORMAT, isDsi, ROW_DECODED_SIZE, ROW_FLAGS, u32At } from './header';

/** The bytes of the header, from start to end, that describe the layout. A caller's `header.bin` cannot change them. */
const OWNED = [
  [0x12, 0x13], // unit code
  [0x14, 0x15], // capacity
  [0x20, 0x24], // arm9's offset
  [0x2c, 0x34], // arm9's size and arm7's offset
  [0x3c, 0x60], // arm7's size and the tables
  [0x68, 0x6e], // banner and secure-area CRC
  [0x80, 0x88], // used size and header size
  [0x160, 0x168], // debug program
];
const DSI_OWNED = [
  [0x90, 0x94], // the two areas
  [0x1c0, 0x1c4], // arm9i's offset
  [0x1cc, 0x1d4], // arm9i's size and arm7i's offset
  [0x1dc, 0x20c], // arm7i's size, the hashed ranges, the digest tables and the banner's size
  [0x210, 0x214], // used size
  [0x220, 0x230], // the encrypted ranges
];

/** In a row's flags, the bits below this hold the compressed size. */
const COMPRESSED = 2 ** 24;
/** Set if arm9 holds a hash of the overlay. It and the bits above it are not ours to change. */
const HASHED = 2 ** 25;

/** The decoded size of code that a console would decode as BLZ. It looks for the footer at the very end. */
function decodedSizeOf(code: Uint8Array): number | undefined {
  return trailersSizeOf(code) ? undefined : blzSizeOf(code);
}

export function repairHeader(header: Uint8Array, old: Uint8Array): void {
  if (header.length !== old.length) {
    const reason = `header.bin must keep its ${old.length} bytes, and has ${header.length}`;
    throw new CodecError('INVALID_ARGUMENT', FORMAT, reason);
  }
  for (const [start, end] of isDsi(old) ? [...OWNED, ...DSI_OWNED] : OWNED) header.set(old.subarray(start, end), start);
}

export function repairBanner(banner: Uint8Array): void {
  const { size, crcs } = bannerShapeOf(banner);
  if (banner.length < size) {
    const reason = `banner.bin must have ${size} bytes for its version, and has ${banner.length}`;
    throw new CodecError('INVALID_ARGUMENT', FORMAT, reason);
  }
  for (const { crcField, start, end } of crcs)
    viewOf(banner).setUint16(crcField, crc16(banner.subarray(start, end)), true);
}

/**
 * Sets the address at which the compressed code ends, for an arm9 that is loaded at `address`. Returns the program with
 * its own trailer, or else with the original's.
 */
export function repairArm9(
  arm9: Uint8Array,
  address: number,
  oldTrailer: Uint8Array,
): { bytes: Uint8Array; trailerSize: number } {
  const trailersSize = trailersSizeOf(arm9);
  const code = arm9.subarray(0, arm9.length - trailersSize);
  if (!code.length) throw new CodecError('INVALID_ARGUMENT', FORMAT, 'arm9.bin must not be empty');
  const params = findModuleParams(code);
  if (params) {
    // Patchers append plain code after the compressed part, so an end inside the program can be right.
    const stated = params.compressedEnd - address;
    const isRight = stated > 0 && stated <= code.length && decodedSizeOf(code.subarray(0, stated));
    if (!isRight) setCompressedEnd(code, params, decodedSizeOf(code) ? address + code.length : 0);
  }
  if (trailersSize) return { bytes: arm9, trailerSize: TRAILER_SIZE };
  return { bytes: concat(FORMAT, [arm9, oldTrailer]), trailerSize: oldTrailer.length };
}

/** Describes an overlay in its row, which was `oldRow`. Returns its plain size, and whether arm9 holds a hash for it. */
export function repairRow(
  row: Uint8Array,
  oldRow: Uint8Array,
  overlay: Uint8Array,
  path: string,
): { size: number; isHashed: boolean } {
  const decodedSize = decodedSizeOf(overlay);
  if (decodedSize && overlay.length >= COMPRESSED) {
    throw new CodecError('LIMIT', FORMAT, `${path} must be under 16 MiB, since it is compressed`);
  }
  const flags = u32At(row, ROW_FLAGS);
  viewOf(row).setUint32(ROW_FLAGS, flags - (flags % HASHED) + (decodedSize ? COMPRESSED + overlay.length : 0), true);
  if (u32At(row, ROW_DECODED_SIZE) === u32At(oldRow, ROW_DECODED_SIZE)) {
    viewOf(row).setUint32(ROW_DECODED_SIZE, decodedSize ?? overlay.length, true);
  }
  return { size: decodedSize ?? overlay.length, isHashed: (flags & HASHED) !== 0 };
}
