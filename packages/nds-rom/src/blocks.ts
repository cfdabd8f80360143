// A block is a file or a part, as something that has to be given a place in the ROM.
import type { Measured } from '@x/archive/content';
import type { DraftFile } from '@x/archive/draft';
import { bytesAt } from '@x/archive/plan';
import type { Origin } from '@x/archive/view';
import { DSI_AREA_START, DSI_AREA_UNIT, DSI_PROGRAMS, hasDigests, type PartName, u16At } from './header';
import type { NewPart } from './parts';
import type { Layout } from './read';

export interface Block {
  /** Where it lay in the original. A new block has an `offset` of `Infinity`, and no size. */
  readonly offset: number;
  readonly size: number;
  /** What replaces the old bytes. A deleted file has `null`, and an unchanged block nothing. */
  readonly content?: Measured | null;
  readonly path?: string;
  readonly part?: PartName;
  readonly file?: DraftFile;
}

export const newSizeOf = ({ content, size }: Block): number => (content === null ? 0 : (content?.size ?? size));

const NEW = { offset: Infinity, size: 0 };

/** The blocks in their old order, and then the new ones. The DSi's programs are among them. */
export function blocksOf(
  files: readonly DraftFile[],
  newParts: ReadonlyMap<PartName, NewPart>,
  { entries, layout }: Origin<Layout>,
): Block[] {
  const blocks: Block[] = [];
  for (const part of new Set([...layout.parts.keys(), ...newParts.keys()])) {
    const { offset, size } = layout.parts.get(part) ?? NEW;
    const bytes = newParts.get(part)?.bytes;
    blocks.push({
      offset,
      size,
      part,
      path: part.endsWith('.bin') ? part : undefined,
      content: bytes && bytesAt(0, bytes),
    });
  }
  const kept = new Map(files.map((file) => [file.original?.entry, file]));
  for (const entry of entries) {
    const range = layout.ranges[entry.attributes.id as number];
    if (!range) continue;
    const file = kept.get(entry);
    const content = file ? (file.isChanged ? file : undefined) : null;
    blocks.push({ offset: range.start, size: entry.size, content, path: file?.path, file });
  }
  const old = blocks.filter(({ offset }) => offset < Infinity).sort((a, b) => a.offset - b.offset || a.size - b.size);
  const added = files
    .filter(({ original }) => !original)
    .map((file) => ({ ...NEW, content: file, path: file.path, file }));
  return [...old, ...blocks.filter(({ offset }) => offset === Infinity), ...added];
}

export const isDsiProgram = ({ part }: Block): boolean => DSI_PROGRAMS.some((name) => name === part);

export function oldEndOf(blocks: readonly Block[]): number {
  return blocks.reduce((end, { offset, size }) => (size ? Math.max(end, offset + size) : end), 0);
}

/**
 * Where the DSi area starts. It runs to the end of the file, and is only ever moved whole. If there is none, or other
 * blocks lie in it, this is the end of the file.
 */
export function dsiStartOf(blocks: readonly Block[], { layout: { header }, source }: Origin<Layout>): number {
  const programs = blocks.filter(isDsiProgram).map(({ offset }) => offset);
  const stated = hasDigests(header) ? [u16At(header, DSI_AREA_START) * DSI_AREA_UNIT || Infinity] : [];
  const start = Math.min(source.size, ...programs, ...stated);
  return start < Math.max(header.length, oldEndOf(blocks.filter((block) => !isDsiProgram(block))))
    ? source.size
    : start;
}
