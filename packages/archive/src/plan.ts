// What a format's writer hands to the core: pieces, each at its place. The core writes every byte between them.
import { type Bytes, CodecError } from '@x/contract';
import type { Measured } from './content';
import type { OpenFile, Reader } from './source';

/** `size` bytes of the output, at `offset`. They are read only when their turn comes. */
export interface Piece extends Measured {
  readonly offset: number;
  /** Where in what `open` gives its bytes start. 0 when absent. */
  readonly start?: number;
  /** For a file's content, which progress counts. */
  readonly path?: string;
  /** How many of its bytes progress counts, when a cipher's padding follows them. */
  readonly contentSize?: number;
  /** A file that has these very bytes at this very offset. */
  readonly keptFrom?: OpenFile;
}

/** An archive to be written. */
export interface Plan {
  readonly size: number;
  /** The bytes at offset 0. */
  readonly head?: Bytes;
  /** In any order. Those that are not empty must not overlap each other or the head. */
  readonly pieces: readonly Piece[];
  /** The byte between and after the pieces. 0 when absent. */
  readonly fill?: number;
  /** Instead of `fill`, as far as it reaches: the bytes that this has at the same offsets. */
  readonly background?: Reader;
  /** The alignment in memory that the new contents need of the whole archive. A Yaz0 wrapper stores it. */
  readonly alignment?: number;
  /** Set by the core when the plan is a copy of the original's bytes. */
  readonly isOriginal?: boolean;
}

/** A file's content. */
export function fileAt(offset: number, { path, size, open }: Measured & { readonly path: string }): Piece {
  return { offset, path, size, open };
}

/** A range of another file, such as the original. That stays open. */
export function copyAt(offset: number, source: Reader, start: number, size: number): Piece {
  const borrowed: Reader = { size: source.size, readInto: (target, position) => source.readInto(target, position) };
  return { offset, size, start, open: () => borrowed, keptFrom: start === offset ? source.file : undefined };
}

export function bytesAt(offset: number, bytes: Uint8Array): Piece {
  const readInto: Reader['readInto'] = (target, position) =>
    target.set(bytes.subarray(position, position + target.length));
  return copyAt(offset, { size: bytes.length, readInto }, 0, bytes.length);
}

export function fillAt(offset: number, size: number, byte: number): Piece {
  return copyAt(offset, { size, readInto: (target) => void target.fill(byte) }, 0, size);
}

/** Offsets are 32 bits wide in every format that we write. */
export function checkArchiveSize(format: string, size: number): void {
  if (size < 2 ** 32) return;
  throw new CodecError('LIMIT', format, `the archive would take ${size} bytes, and must stay under 4 GiB; split it`);
}

/** All that follows the head, in order and with no gap: the plan's pieces, and new ones for what lies between. */
export function segmentsOf({ size, head, pieces, fill = 0, background }: Plan): Piece[] {
  const segments: Piece[] = [];
  let position = head?.length ?? 0;
  const fillTo = (end: number): void => {
    if (end < position) throw new Error(`a writer put two pieces on byte ${end}, or one past the end`);
    const copied = Math.max(0, Math.min(end, background?.size ?? 0) - position);
    if (background && copied) segments.push(copyAt(position, background, position, copied));
    if (position + copied < end) segments.push(fillAt(position + copied, end - position - copied, fill));
    position = end;
  };
  for (const piece of [...pieces].sort((a, b) => a.offset - b.offset || a.size - b.size)) {
    // An empty file may have any offset.
    if (piece.size) fillTo(piece.offset);
    segments.push(piece.size ? piece : { ...piece, offset: position });
    position += piece.size;
  }
  fillTo(size);
  return segments;
}

/** Reads any range of what a plan writes. Close it afterwards. */
export function readerOf(plan: Plan): Reader {
  const segments = [...(plan.head ? [bytesAt(0, plan.head)] : []), ...segmentsOf(plan)].filter(({ size }) => size);
  let index = 0;
  let reader: Reader | undefined;
  const close = (): void => {
    reader?.close?.();
    reader = undefined;
  };
  const verify = (): void => reader?.verify?.();
  return {
    size: plan.size,
    async readInto(target, offset) {
      for (let done = 0; done < target.length; ) {
        const position = offset + done - segments[index].offset;
        const { size, start = 0, open } = segments[index];
        if (position < 0 || position >= size) {
          verify();
          close();
          index += position < 0 ? -1 : 1;
          continue;
        }
        const part = target.subarray(done, done + size - position);
        reader ??= open();
        await reader.readInto(part, start + position);
        done += part.length;
      }
    },
    verify,
    close,
  };
}
