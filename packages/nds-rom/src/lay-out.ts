// Makes a changed ROM from its original: repairs the parts, places the blocks, and then writes the tables and the header.
import type { Draft, DraftFile } from '@x/archive/draft';
import { bytesAt, copyAt, type Piece, type Plan } from '@x/archive/plan';
import { readBytes } from '@x/archive/source';
import type { Origin } from '@x/archive/view';
import { ByteWriter, viewOf } from '@x/bitio';
import { CodecError, withRemedy } from '@x/contract';
import { RANGE_SIZE } from '@x/nitro/file-system';
import { type Naming, type Numbering, numberingOf } from '@x/nitro/numbering';
import { type Block, blocksOf, dsiStartOf, isDsiProgram, newSizeOf, oldEndOf } from './blocks';
import {
  DATA,
  DSI_BANNER_SIZE,
  FORMAT,
  hasDigests,
  isDsi,
  mayBeCutOff,
  offsetOf,
  PARTS,
  type PartName,
  partNamesOf,
  SECURE_AREA_START,
  USED_SIZE,
  u32At,
} from './header';
import { padByteOf } from './padding';
import { checkedFiles, type NewPart, repairedParts, type Warn } from './parts';
import { type Places, placeAsBefore, placeCompactly } from './place';
import type { Layout } from './read';
import { seal } from './seal';
import { tailOf } from './tail';

export interface Settings extends Naming {
  readonly isCompact: boolean;
  readonly allowStaleHashes: boolean;
  readonly onWarning: Warn;
}

/** ndspy repeats the used size here, and finds a ROM's signature by it. */
const USED_SIZE_COPY = 0x1000;

function staleHashes(): CodecError {
  const reason = 'this DSi game has signed hashes of all its data, so a changed ROM would run only in DS mode';
  return withRemedy(new CodecError('UNSUPPORTED', FORMAT, reason), {
    option: 'allowStaleHashes',
    advice: 'set allowStaleHashes to write it anyway',
  });
}

/** A FAT for `count` ids that is yet to be filled in. */
function blankFat(count: number, { parts }: Layout): NewPart {
  const suffix = parts.get('the FAT')?.suffix ?? new Uint8Array(0);
  return {
    bytes: new ByteWriter()
      .fill(count * RANGE_SIZE)
      .bytes(suffix)
      .finish(),
    suffixSize: suffix.length,
  };
}

function fillFat(fat: Uint8Array, { files }: Numbering, { offsets }: Places, { owners, ranges }: Layout): void {
  const starts = new Map<DraftFile | undefined, number>();
  for (const [{ file }, offset] of offsets) if (file) starts.set(file, offset);
  const view = viewOf(fat);
  for (const [id, file] of files.entries()) {
    // An id that was unused keeps its words, and a deleted file's become 0.
    const start = starts.get(file) ?? (owners[id] === undefined ? ranges[id].start : 0);
    view.setUint32(id * RANGE_SIZE, start, true);
    view.setUint32(id * RANGE_SIZE + 4, start + (file?.size ?? 0), true);
  }
}

function describeParts(header: Uint8Array, { offsets }: Places, newParts: ReadonlyMap<PartName, NewPart>): void {
  const view = viewOf(header);
  for (const [block, offset] of offsets) {
    if (!block.part) continue;
    if (isDsiProgram(block) && offset !== block.offset) {
      throw new CodecError('UNSUPPORTED', FORMAT, `${block.part} lies among the other parts, and cannot be moved`);
    }
    const [offsetField, sizeField = isDsi(header) ? DSI_BANNER_SIZE : undefined] = PARTS[block.part];
    view.setUint32(offsetField, offset, true);
    const part = newParts.get(block.part);
    if (part && sizeField) view.setUint32(sizeField, part.bytes.length - (part.suffixSize ?? 0), true);
  }
}

/** A part that was cut off must not come back, made of other bytes, just because the ROM has grown past its place. */
function forgetCutParts(header: Uint8Array, { parts }: Layout, romSize: number): void {
  for (const name of partNamesOf(header)) {
    if (!mayBeCutOff(name) || parts.has(name)) continue;
    const fields = PARTS[name] as readonly number[];
    const [offset, size] = fields.map((field) => u32At(header, field));
    if (offset && size && offset + size <= romSize) for (const field of fields) viewOf(header).setUint32(field, 0);
  }
}

function piecesOf({ offsets, shared }: Places, { source }: Origin): Piece[] {
  const pieceOf = ([block, offset]: [Block, number]): Piece => {
    const { content, path } = block;
    if (content) return { offset, size: newSizeOf(block), open: content.open, path };
    return { ...copyAt(offset, source, block.offset, shared.has(block) ? 0 : block.size), path };
  };
  return [...offsets].map(pieceOf);
}

/** Stores the new end of the data in `header`. Returns the piece that repeats it, if the original had one. */
async function storeEnd(
  header: Uint8Array,
  end: number,
  blocks: readonly Block[],
  { source }: Origin,
): Promise<Piece[]> {
  const oldSize = u32At(header, USED_SIZE);
  viewOf(header).setUint32(USED_SIZE, end, true);
  const hasRoom = blocks.every(({ offset, size }) => !size || offset >= SECURE_AREA_START);
  if (!hasRoom || Math.min(offsetOf(header, 'arm9.bin'), source.size, end) < SECURE_AREA_START) return [];
  const copy = u32At(await readBytes(FORMAT, source, USED_SIZE_COPY, 4), 0);
  return copy && copy === oldSize ? [bytesAt(USED_SIZE_COPY, new ByteWriter().u32(end).finish())] : [];
}

export async function layOut(
  draft: Draft<Layout>,
  original: Origin<Layout>,
  settings: Settings,
  signal: AbortSignal | undefined,
): Promise<Plan> {
  const { isCompact, onWarning } = settings;
  const { layout, source } = original;
  const files = checkedFiles(draft, original);
  const numbering = numberingOf(FORMAT, { ...draft, files, folders: [DATA, ...draft.folders] }, layout, settings);
  const hasSameNames = numbering.nameTable === layout.nameTable;
  if (!isCompact && hasSameNames && !files.some(({ isChanged }) => isChanged)) {
    return { size: source.size, pieces: [], background: source };
  }
  if (hasDigests(layout.header) && !settings.allowStaleHashes) throw staleHashes();

  const { header, parts } = await repairedParts(files, numbering.files, layout, onWarning);
  if (!hasSameNames) parts.set('the name table', { bytes: numbering.nameTable });
  const fat = blankFat(numbering.files.length, layout);
  if (numbering.files.length) parts.set('the FAT', fat);

  const allBlocks = blocksOf(files, parts, original);
  const dsiStart = dsiStartOf(allBlocks, original);
  const blocks = allBlocks.filter((block) => !isDsiProgram(block) || block.offset < dsiStart);
  const oldEnd = Math.max(Math.min(u32At(header, USED_SIZE), dsiStart), oldEndOf(blocks), header.length);
  const ground = { source, headerSize: header.length, oldEnd, padByte: await padByteOf(source, blocks) };
  const places = isCompact ? placeCompactly(blocks, ground) : await placeAsBefore(blocks, ground);
  const { end } = places;

  fillFat(fat.bytes, numbering, places, layout);
  describeParts(header, places, parts);
  const endCopy = end === oldEnd ? [] : await storeEnd(header, end, blocks, original);
  const tail = await tailOf(header, { ...ground, dsiStart, end, isCompact }, signal);
  forgetCutParts(header, layout, tail.size);
  const plan: Plan = {
    size: tail.size,
    head: header,
    pieces: [...piecesOf(places, original), ...places.wiped, ...endCopy, ...tail.pieces],
    fill: ground.padByte,
    background: { ...source, size: places.keptEnd },
  };
  await seal(header, plan, { header: layout.header, source }, onWarning);
  return plan;
}
