// Builds small ROMs for the tests, and reads their fields, without the package's own code.
import { createHash } from 'node:crypto';
import { ByteWriter, roundUp, viewOf } from '@x/bitio';
import { fromHex, fromText, noise } from '@x/testkit/data';

export const ARM9_ADDRESS = 0x2000000;
export const TRAILER = fromHex('2106c0de0009000000000000');
export const SIGNATURE = join(fromHex('61630100'), noise(130, 9), fromHex('ffff'));
/** Stands for what encrypting the start of the secure area does to its CRC. */
export const ENCRYPTION = 0x1234;

export const u16 = (bytes: Uint8Array, at: number) => viewOf(bytes).getUint16(at, true);
export const u32 = (bytes: Uint8Array, at: number) => viewOf(bytes).getUint32(at, true);
export const sha1 = (bytes: Uint8Array) => new Uint8Array(createHash('sha1').update(bytes).digest());
export const patched = (bytes: Uint8Array, at: number, value: number) =>
  new ByteWriter('little', bytes).seek(at).u32(value).finish();

export function join(...pieces: Uint8Array[]) {
  return new Uint8Array(Buffer.concat(pieces));
}

export function crc(bytes: Uint8Array) {
  let value = 0xffff;
  for (const byte of bytes) {
    value ^= byte;
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? (value >> 1) ^ 0xa001 : value >> 1;
  }
  return value;
}

export function sealed(rom: Uint8Array) {
  return new ByteWriter('little', rom)
    .seek(0x15e)
    .u16(crc(rom.subarray(0, 0x15e)))
    .finish();
}

export function secureCrcOf(rom: Uint8Array) {
  return crc(join(rom, new Uint8Array(0x8000)).subarray(u32(rom, 0x20), 0x8000)) ^ ENCRYPTION;
}

/** The content of a file id, found as a game finds it. */
export function fileById(rom: Uint8Array, id: number) {
  const at = u32(rom, 0x48) + 8 * id;
  return rom.slice(u32(rom, at), u32(rom, at + 4));
}

/** Decoding adds this many bytes to what `blz` makes. */
export const BLZ_GROWTH = 71;
/** `plain`, and then three literals and five matches of 18 bytes in BLZ. */
export const blz = (plain: Uint8Array) => join(plain, fromHex(`${'00f0'.repeat(5)}6362611f1600000847000000`));

/** A program whose module parameters have `end` as their compressed end, which is at `paramsAt`. */
export function arm9Of(size: number, end: number, paramsAt = 0x900) {
  const code = new ByteWriter('little', noise(size, 7)).bytes(fromHex('ffdeffe7ffdeffe7'));
  return code.seek(paramsAt).u32(end).u32(0).bytes(fromHex('2106c0dedec00621')).finish();
}

export interface Shape {
  /** arm9 at 0x4000, and padded to the capacity. */
  retail?: boolean;
  dsi?: boolean;
  digests?: boolean;
  signed?: boolean;
  /** No gaps and little content, for the fuzzer. */
  tight?: boolean;
  /** Has no overlays, names or files. */
  bare?: boolean;
}

/** Ids 0 and 5 are overlays 0 and 1, 1 to 4 are `a.bin`, `empty`, `msg/b.bin` and `msg/c.bin`, and 6 has no name. */
export function buildRom({ retail, dsi, digests, signed, tight, bare }: Shape = {}) {
  const rom = new ByteWriter().text('TEST ROM\0\0\0\0####00').u8(dsi ? 2 : 0);
  rom
    .seek(0x28)
    .u32(ARM9_ADDRESS)
    .seek(0xc0)
    .bytes(noise(156, 3))
    .u16(crc(noise(156, 3)));
  let end = retail ? 0x4000 : dsi ? 0x1000 : 0x200;
  const append = (bytes: Uint8Array, least = 0) => {
    const offset = roundUp(Math.max(end, least), tight ? 4 : 512);
    rom
      .seek(end)
      .fill(offset - end, 0xff)
      .bytes(bytes);
    end = offset + bytes.length;
    return offset;
  };
  const part = (offsetField: number, sizeField: number, bytes: Uint8Array, suffix = 0, least = 0) => {
    const offset = append(bytes, least);
    rom.seek(offsetField).u32(offset);
    if (sizeField) rom.seek(sizeField).u32(bytes.length - suffix);
    return offset;
  };
  const size = tight ? 40 : 3000;
  part(0x20, 0x2c, join(blz(arm9Of(size, ARM9_ADDRESS + size + 22, tight ? 20 : 0x900)), TRAILER), 12);
  part(0x30, 0x3c, noise(tight ? 8 : 700, 2), 0, retail ? 0x8000 : 0);
  if (!bare) {
    const files = [600, 900, 0, 512, 30, 200, 77].map((length, id) => noise(tight ? length % 23 : length, 10 + id));
    files[0] = blz(files[0]);
    const rows = new ByteWriter()
      .u32(0)
      .u32(0)
      .u32(files[0].length + BLZ_GROWTH)
      .seek(24)
      .u32(0);
    rows
      .u32(2 ** 24 + files[0].length)
      .u32(1)
      .u32(0)
      .u32(files[5].length)
      .seek(56)
      .u32(5)
      .u32(2 ** 25);
    part(0x50, 0x54, rows.finish());
    const records = fromHex('100000000100020023000000030000f0');
    part(
      0x40,
      0x44,
      join(records, fromText('\x05a.bin\x05empty'), fromHex('836d736701f000'), fromText('\x05b.bin\x05c.bin\0')),
    );
    const fat = part(0x48, 0x4c, join(new Uint8Array(8 * files.length), fromText('NitroFS!')), 8);
    if (!(tight && dsi)) part(0x68, 0, join(fromHex('0100'), noise(0x83e, 4)));
    for (const id of [0, 5, 3, 4, 6, 2, 1]) {
      const offset = append(files[id]);
      rom
        .seek(fat + 8 * id)
        .u32(offset)
        .u32(end);
    }
  }
  rom.seek(0x80).u32(end);
  if (signed) {
    if (retail) rom.seek(0x1000).u32(end);
    rom.seek(end).bytes(SIGNATURE);
    end = rom.at;
  }
  if (dsi) {
    if (digests) rom.seek(0x1f0).u32(u32(rom.finish(), 0x30)).u32(20).seek(0x90).u16(1).u16(1);
    part(0x1c0, 0x1cc, noise(90, 5), 0, digests ? 0x80000 : 0);
    part(0x1d0, 0x1dc, noise(50, 6));
    rom.seek(0x210).u32(end);
  }
  if (digests) rom.seek(0x14).u8(3);
  if (retail && !digests) rom.seek(end).fill(0x20000 - end, 0xff);
  const bytes = sealed(rom.seek(0x6c).u16(secureCrcOf(rom.finish())).finish());
  if (dsi) bytes.set(sha1(bytes.subarray(0, 0xe00)), 0xfec);
  return bytes;
}
