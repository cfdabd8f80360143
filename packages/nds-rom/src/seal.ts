// The checksums in a ROM's header, which are written last.
import { type Plan, readerOf } from '@x/archive/plan';
import type { Reader } from '@x/archive/source';
import { equalBytes, hasText, viewOf } from '@x/bitio';
import { sha1 } from '@x/crypto/sha1';
import { crc16 } from './crc16';
import {
  HEADER_CRC,
  headerCrcOf,
  isDsi,
  LOGO_CRC,
  logoOf,
  offsetOf,
  SECURE_AREA_CRC,
  SECURE_AREA_END,
  u16At,
} from './header';
import type { Warn } from './parts';

/** A cartridge holds this much of the secure area encrypted. A dump holds it decrypted, and starting with the mark. */
const ENCRYPTED_SIZE = 0x800;
const DECRYPTED_MARK = '\xff\xde\xff\xe7\xff\xde\xff\xe7';

/** In place of a DSi header's signature, ndstool writes the SHA-1 of its start. */
const SIGNED_SIZE = 0xe00;
const SHA1_FIELD = 0xfec;

/** Has zeros past the end of a short ROM. */
async function secureAreaOf(rom: Reader, start: number): Promise<Uint8Array> {
  const area = new Uint8Array(SECURE_AREA_END - start);
  if (start < rom.size) await rom.readInto(area.subarray(0, rom.size - start), start);
  return area;
}

/**
 * The CRC covers the secure area in its encrypted form, which takes a key to make. But a CRC is linear: as long as the
 * encrypted bytes stay the same, it changes by just as much as the CRC of the decrypted form does.
 */
async function updateSecureCrc(header: Uint8Array, plan: Plan, source: Reader, onWarning: Warn): Promise<void> {
  const start = offsetOf(header, 'arm9.bin');
  const oldCrc = u16At(header, SECURE_AREA_CRC);
  if (!oldCrc || start < header.length || start >= SECURE_AREA_END) return;
  const before = await secureAreaOf(source, start);
  const reader = readerOf(plan);
  const after = await secureAreaOf(reader, start).finally(reader.close);
  viewOf(header).setUint16(SECURE_AREA_CRC, oldCrc ^ crc16(before) ^ crc16(after), true);
  if (
    hasText(before, DECRYPTED_MARK) &&
    !equalBytes(before.subarray(0, ENCRYPTED_SIZE), after.subarray(0, ENCRYPTED_SIZE))
  ) {
    onWarning?.(
      "the first 2 KiB of arm9.bin have changed, so the secure area's CRC is wrong; it takes Nintendo's key to make",
    );
  }
}

/** Brings the checksums in `header`, which is the head of `plan`, up to date. */
export async function seal(
  header: Uint8Array,
  plan: Plan,
  old: { header: Uint8Array; source: Reader },
  onWarning: Warn,
): Promise<void> {
  await updateSecureCrc(header, plan, old.source, onWarning);
  if (!equalBytes(logoOf(header), logoOf(old.header))) viewOf(header).setUint16(LOGO_CRC, crc16(logoOf(header)), true);
  viewOf(header).setUint16(HEADER_CRC, headerCrcOf(header), true);
  if (isDsi(header) && equalBytes(old.header.subarray(SHA1_FIELD), sha1(old.header.subarray(0, SIGNED_SIZE)))) {
    header.set(sha1(header.subarray(0, SIGNED_SIZE)), SHA1_FIELD);
  }
}
