// Makes packed programs whose stubs hold only the signatures that an unpacker looks for.

export const word = (value) => [value & 255, (value >> 8) & 255];

/** The bytes of a pattern, with zeros for its wildcards. */
export function bytesOf(pattern) {
  return pattern
    .split(' ')
    .flatMap((item) => (item[0] === '?' ? Array(Number(item.slice(1) || 1)).fill(0) : [Number.parseInt(item, 16)]));
}

/** Control bits in words among the bytes. Strings of 0 and 1 are bits, numbers are bytes, and functions get the unread count. */
export function interleave(items) {
  const bytes = [0, 0];
  let [at, used] = [0, 0];
  for (const item of items) {
    if (typeof item !== 'string') bytes.push(typeof item === 'function' ? item(16 - used) : item);
    for (const bit of typeof item === 'string' ? item : '') {
      bytes[at + (used >> 3)] |= Number(bit) << (used & 7);
      if (++used === 16) [at, used] = [bytes.push(0, 0) - 2, 0];
    }
  }
  return bytes;
}

/** A file with a header of 32 bytes. `fields` are words, by their offsets. */
function exe(body, fields, overlay) {
  const size = 32 + body.length;
  const header = [0x4d, 0x5a, ...Array(30).fill(0)];
  const all = { 2: size % 512, 4: Math.ceil(size / 512), 8: 2, 12: 0xffff, ...fields };
  for (const [offset, value] of Object.entries(all)) header.splice(Number(offset), 2, ...word(value));
  return Uint8Array.from([...header, ...body, ...overlay]);
}

export const REGISTERS = { ss: 0x11, sp: 0x22, cs: 0x33, ip: 0x44 };

export function lzexe({ version, items, relocations, overlay = [], fields }) {
  const data = interleave([...items, '01', 0, 0, 0]);
  while (data.length % 16) data.push(0);
  const { ss, sp, cs, ip } = REGISTERS;
  const stub = [ip, cs, sp, ss, data.length / 16, 5, 0x200].flatMap(word);
  stub.push(
    ...bytesOf(`06 0E 1F 8B 0E 0C 00 8B F1 4E 89 F7 8C DB 03 1E 0A 00 8E C3 ${version === '0.90' ? 'B4' : 'FD'}`),
  );
  while (stub.length < (version === '0.90' ? 0x19d : 0x158)) stub.push(0);
  return exe(
    [...data, ...stub, ...relocations],
    { 10: 100, 20: 14, 22: data.length / 16, 24: 0x1c, ...fields },
    overlay,
  );
}

export const OPENINGS = [
  'B8 ?2 BA ?2 8C DB 03 D8 3B ?5',
  'B8 ?2 BA ?2 05 00 00 3B 06 ?2 73 ?',
  'B8 ?2 BA ?2 05 00 00 3B 06 ?2 72 03 ?3',
  '50 B8 ?2 BA ?2 05 00 00 3B ?3 72 05 ?5',
];
/** Each with the offsets of its count, last address, jump and operation. */
export const DESCRAMBLERS = [
  ['2D 20 00 8E D0 2D ?2 50 52 B9 ?2 BE ?2 8B FE FD 90 49 74 ? AD 92 33 C2 AB EB F6', 11, 14, 22, 25],
  ['8B FC 81 EF ?2 57 57 52 B9 ?2 BE ?2 8B FE FD 49 74 ? AD 92 03 C2 AB EB F6', 10, 13, 20, 23],
  ['8B FC 81 EF ?2 57 57 52 B9 ?2 BE ?2 8B FE FD 90 49 74 ? AD 92 03 C2 AB EB F6', 10, 13, 21, 24],
  ['59 2D 20 00 8E D0 51 ?2 00 50 80 3E 41 01 C3 75 E6 52 B8 ?2 BE ?2 56 56 52 50 90 ?7 74 ?7 33', 20, 23, 38, 45],
  ['2D 20 00 ?12 B9 ?2 BE ?8 74 ?3 03', 16, 19, 28, 31],
  ['2D 20 00 ?12 B9 ?2 BE ?9 74 ?3 03', 16, 19, 29, 32],
  ['2D 20 00 ?17 B9 ?2 BE ?10 74 ?3 03', 21, 24, 35, 38],
  ['8B FC 81 ?13 BB ?2 BE ?6 74 ?3 03', 17, 20, 27, 30],
  ['59 2D 20 00 8E D0 51 2D ?2 50 52 B9 ?2 BE ?2 8B FE FD 90 49 74 ? AD 92 33', 13, 16, 24, 27],
];
export const COPIERS = [
  'B9 ?2 33 FF 57 BE C0 01 FC F3 A5',
  'B9 ?2 33 FF 57 FC BE C0 01 F3 A5 CB',
  '57 B9 ?2 BE C0 01 FC F3 A5 C3',
];
const TABLE = '01 02 00 00 03 04 05 06 00 00 00 00 00 00 00 00 07 08 09 0A 0B';
/** How each decompressor begins and ends, and its codes for a length of 3 and for the escape. The data is at 0x200. */
export const DECOMPRESSORS = {
  small: ['FD 8C DB 53 83 C3 30', `09 ${TABLE}`, '00', '011'],
  large: ['FD 8C DB 53 81 C3 30 00', `18 ${TABLE}`, '11', '011100'],
  small120: ['FD 5F C7 85 ?4 4F 4F BE FE 02 03 F2 8B CA D1 E9 F3', '00', '11', '0110'],
  short120: ['FD 5F 4F 4F BE FE 02 03 F2 8B CA D1 E9 F3', '00', '11', '0110'],
  large120: ['FD 8C DB 53 83 C3 30', '33 C0 8B D8 8B C8 8B D0 8B E8 8B F0 8B', '11', '010011'],
};
export const LITERALS = {
  plain: ['08 A4 D1 ED 4A 74', (byte) => byte],
  counted: ['0B AC 32 C2 AA D1 ED 4A 74', (byte) => (unread) => byte ^ unread],
  inverted: ['0B AC F6 D0 AA D1 ED 4A 74', (byte) => byte ^ 255],
};

/** Packs `plain` and then its last three bytes again, with one relocation at 0FFF:1234. */
export function pklite({
  plain,
  opening = OPENINGS[2],
  descrambler,
  copier = COPIERS[0],
  codes = 'small',
  literals = 'plain',
  more = [],
  overlay = [],
  fields,
}) {
  const [beginning, ending, three, escapeCode] = DECOMPRESSORS[codes];
  const [loop, hide] = LITERALS[literals];
  const stub = Buffer.alloc(0x200);
  stub.set(bytesOf(opening));
  const key = 0x5ac3;
  stub.writeUInt16LE(key, stub[0] === 0x50 ? 5 : 4);
  const start = bytesOf(opening).length;
  stub.set(bytesOf(copier), descrambler ? 0x70 : start + 9);
  stub.set(bytesOf(`${beginning} AD 95 B2 10 72 ${loop}`), 0xc0);
  stub.set(bytesOf(ending), 0x1e0);
  let isAdded = false;
  if (descrambler) {
    const [pattern, count, last, jump, operation] = descrambler;
    stub.set(bytesOf(pattern), start);
    stub.writeUInt16LE((0x200 - 0x70) / 2 + 1, start + count);
    stub.writeUInt16LE(0x2fe, start + last);
    stub[start + jump] = 0x70 - (start + jump + 1);
    isAdded = stub[start + operation] === 3;
    for (let at = 0x1fe, after = key; at >= 0x70; at -= 2) {
      after = (isAdded ? stub.readUInt16LE(at) - after : stub.readUInt16LE(at) ^ after) & 0xffff;
      stub.writeUInt16LE(after, at);
    }
  }
  const data = interleave([
    ...[...plain].flatMap((byte) => ['0', hide(byte)]),
    `1${three}1`,
    3,
    ...more,
    `1${escapeCode}`,
    0xff,
  ]);
  const relocations =
    literals === 'plain'
      ? [1, ...[0xfff, 0x1234].flatMap(word), 0]
      : [0, 1, isAdded ? 0x3412 : 0x1234, 0xffff].flatMap(word);
  const body = [...stub, ...data, ...relocations, ...Object.values(REGISTERS).flatMap(word)];
  return exe(body, { 20: 0x100, 22: 0xfff0, 24: 0x20, ...fields }, overlay);
}

/** The parts of an unpacked program. */
export function parseExe(bytes) {
  const file = Buffer.from(bytes);
  const at = (offset) => file.readUInt16LE(offset);
  const size = at(4) * 512 - (-at(2) & 511);
  return {
    registers: { ss: at(14), sp: at(16), cs: at(22), ip: at(20) },
    relocations: Array.from({ length: at(6) }, (_, i) => [at(at(24) + 4 * i + 2), at(at(24) + 4 * i)]),
    image: [...file.subarray(16 * at(8), size)],
    overlay: [...file.subarray(size)],
  };
}
