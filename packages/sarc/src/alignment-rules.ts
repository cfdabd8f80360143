// Games use a member where it lies, so each kind of file has an alignment that it needs. The figures are those that
// oead, zeldamods/sarc and SarcLib use.
import type { DraftFile } from '@x/archive/draft';
import { readBytes } from '@x/archive/source';
import { type ByteOrder, hasText, viewOf } from '@x/bitio';
import { FORMAT } from './constants';
import { byteOrderAt } from './header';

/** `botw` packs as tightly as Breath of the Wild does, and `safe` also aligns what other games need aligned. */
export type AlignmentRules = 'safe' | 'botw' | 'none';

/** The header that BNTX, BNSH, BFRES and other files of the Switch share. It states the file's alignment. */
const BINARY_HEADER = { size: 32, byteOrder: 12, alignmentShift: 14, fileSize: 28, maxShift: 16 };
/** A BFLIM or BCLIM image has its header at its end. */
const IMAGE_FOOTER = { size: 40, alignment: 32 };

const BY_EXTENSION: readonly (readonly [number, RegExp])[] = [
  [8192, /\.(gtx|ftx|fmd|genvres|b?ofx)$/],
  [4096, /\.(sharcb?|bffnt)$/],
  [128, /\.baglmf$/],
  [8, /\.b?(agl(atex|blm|ccr|clwd|cube|dof|env|envset|fila|lmap|lref|shpp)|glght|glpbd|glpbm|gsdw|ksky|pref)$/],
];

const BY_MAGIC: readonly (readonly [number, readonly string[]])[] = [
  [8192, ['SARC', 'FRES', 'FFNT', 'AAHS', 'BAHS', 'Gfx2']],
  [4096, ['BNTX', 'BNSH', 'FGRP', 'FSHA']],
  [128, ['YB', 'BY', 'MsgStdBn', 'MsgPrjBn', 'Yaz0', 'Yaz1', 'CFNT', 'CGFX']],
  [32, ['CSTM', 'FSTM', 'FSTP', 'CWAV', 'FWAV']],
  [16, ['CTPK']],
  [8, ['AAMP']],
];

/** The start of a content, and its end if it is long enough to be an image. */
async function endsOf({ size, open }: DraftFile): Promise<{ head: Uint8Array; foot: Uint8Array }> {
  const reader = open();
  try {
    const head = await readBytes(FORMAT, reader, 0, Math.min(size, BINARY_HEADER.size));
    if (size <= IMAGE_FOOTER.size) return { head, foot: new Uint8Array(0) };
    return { head, foot: await readBytes(FORMAT, reader, size - IMAGE_FOOTER.size, IMAGE_FOOTER.size) };
  } finally {
    reader.close?.();
  }
}

function statedInHeader(head: Uint8Array, size: number): number {
  const byteOrder = size > BINARY_HEADER.size && byteOrderAt(head, BINARY_HEADER.byteOrder);
  if (!byteOrder || viewOf(head).getUint32(BINARY_HEADER.fileSize, byteOrder === 'little') !== size) return 1;
  const shift = head[BINARY_HEADER.alignmentShift];
  return shift > BINARY_HEADER.maxShift ? 1 : 2 ** shift;
}

function statedInFooter(foot: Uint8Array): number {
  const alignment = hasText(foot, 'FLIM') ? viewOf(foot).getUint16(IMAGE_FOOTER.alignment) : 1;
  return alignment & (alignment - 1) ? 1 : alignment;
}

/** The alignment that `rules` ask for a file in an archive of `byteOrder`. */
export async function alignmentByRules(file: DraftFile, rules: AlignmentRules, byteOrder: ByteOrder): Promise<number> {
  if (rules === 'none') return 1;
  const { head, foot } = await endsOf(file);
  const isBig = byteOrder === 'big';
  const needs = [statedInHeader(head, file.size), BY_EXTENSION.find(([, ending]) => ending.test(file.path))?.[0] ?? 1];
  if (isBig) needs.push(statedInFooter(foot), file.path.endsWith('.bffnt') ? 8192 : 1);
  if (rules === 'safe') {
    needs.push(BY_MAGIC.find(([, magics]) => magics.some((magic) => hasText(head, magic)))?.[0] ?? 1);
    if (hasText(foot, 'CLIM') || (!isBig && hasText(foot, 'FLIM'))) needs.push(128);
  }
  return Math.max(...needs);
}
