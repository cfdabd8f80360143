// A worker holds one scanned file. The page keeps the edits, and each job inserts them into a copy.
import { decode, formats, type Hit, type InsertOptions, scan, unswapN64 } from '@x/codecs';
import { insertWith } from '@x/codecs/internal';
import { bytesOf } from './blobs';
import type { Edit, Effect, Rebuilt } from './edits';

export interface Scanned {
  hits: Hit[];
  warnings: string[];
}

export interface Insertion extends Edit {
  hit: Hit;
  content: Blob;
  options: Pick<InsertOptions, 'allowLarger' | 'moveTo'>;
}

let original: Uint8Array;
/** The same bytes in the console's order. */
let readable: Uint8Array;

export async function scanFile(file: File): Promise<Scanned> {
  original = await bytesOf(file);
  readable = unswapN64(original);
  const warnings: string[] = [];
  return { hits: scan(original, { onWarning: (message) => warnings.push(message) }), warnings };
}

export function readHit({ format, offset, size }: Hit): Blob {
  return new Blob([decode(format as Parameters<typeof decode>[0], readable.subarray(offset, offset + size))]);
}

async function insertAll(insertions: Insertion[]): Promise<{ bytes: Uint8Array; effects: (Effect | undefined)[] }> {
  let bytes = original;
  const effects: (Effect | undefined)[] = [];
  for (const { hit, content, options } of insertions) {
    const warnings: string[] = [];
    const settings = { ...options, format: hit.format, onWarning: (message: string) => warnings.push(message) };
    const result = insertWith(formats, bytes, hit.offset, await bytesOf(content), settings);
    const { offset, size, room, pointers, isChanged } = result;
    const note = pointers.length ? `moved to 0x${offset.toString(16)}` : `${size} of ${room} bytes used`;
    effects.push(isChanged ? { kind: 'replaced', note, warnings } : undefined);
    bytes = result.bytes;
  }
  return { bytes, effects };
}

/** What each insertion does, if anything. Throws if one is refused. */
export async function reviewInsertions(insertions: Insertion[]): Promise<(Effect | undefined)[]> {
  return (await insertAll(insertions)).effects;
}

/** It has no warnings beyond those of the review. */
export async function rebuildRom(insertions: Insertion[]): Promise<Rebuilt> {
  return { blob: new Blob([(await insertAll(insertions)).bytes as BlobPart]), warnings: [] };
}
