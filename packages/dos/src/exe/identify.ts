// Tells the packers apart.

import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, readOptions } from '@x/contract';
import { decompressLzexe, identifyLzexe, type LzexeInfo, lzexeRefusal } from './lzexe';
import { notPacked } from './other-programs';
import { decompressPklite, PKLITE_OPTIONS, type PkliteOptions } from './pklite';
import { identifyPklite, type PkliteInfo } from './pklite-identify';

export type ExeInfo = LzexeInfo | PkliteInfo;

const FORMAT = 'dos';

export function readHeaderLzexe(data: BytesLike): LzexeInfo {
  const file = toBytes('cmp-lzexe', data);
  const info = identifyLzexe(file);
  if (!info) throw lzexeRefusal(file);
  return info;
}

export function readHeaderPklite(data: BytesLike): PkliteInfo {
  const file = toBytes('cmp-pklite', data);
  const info = identifyPklite(file);
  if (!info) throw notPacked('cmp-pklite', 'PKLITE', file);
  return info;
}

/**
 * Returns the packer and the version that made an LZEXE or PKLITE program, without unpacking it. Returns `undefined`
 * for any other data.
 * @throws {CodecError} `UNSUPPORTED` for a variant that cannot be unpacked; `TRUNCATED` or `CORRUPT` for a damaged
 * stub.
 * @example
 * identifyExe(file); // { format: 'cmp-lzexe', version: '0.91' }
 */
export function identifyExe(data: BytesLike): ExeInfo | undefined {
  const file = toBytes(FORMAT, data);
  const info = identifyLzexe(file) ?? identifyPklite(file);
  const refusal = info ? undefined : lzexeRefusal(file);
  if (refusal?.code === 'UNSUPPORTED') throw refusal;
  return info;
}

/**
 * Unpacks a program that was packed with LZEXE or PKLITE, and returns a new buffer.
 * @throws {CodecError} `BAD_MAGIC` for anything else, naming the packer if it is EXEPACK, DIET or UPX; `UNSUPPORTED`
 * for a variant that cannot be unpacked; `TRUNCATED` or `CORRUPT` for a damaged program; `LIMIT` beyond
 * `maxOutputSize`.
 * @example
 * writeFileSync('UNPACKED.EXE', decompressExe(readFileSync('GAME.EXE')));
 */
export function decompressExe(data: BytesLike, options?: PkliteOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, PKLITE_OPTIONS);
  const info = identifyExe(data);
  if (!info) throw notPacked(FORMAT, 'LZEXE or PKLITE', toBytes(FORMAT, data));
  return info.format === 'cmp-lzexe' ? decompressLzexe(data, { maxOutputSize }) : decompressPklite(data, options);
}
