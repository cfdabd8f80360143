// The tree of a file's layers, and reading the plain bytes of any part of it.
import type { Archive, ArchiveFormat, Entry } from '@x/archive';
import { type Reader, readBytes } from '@x/archive/source';
import { type Table, UMBRELLA } from '../table';
import { type Step, stagesOf } from './peel';

/** The whole file, or an entry that is compressed, an archive, or both. */
export interface Member {
  readonly stored: Reader;
  /** Its compression, outermost first. */
  readonly steps: readonly Step[];
  /** Its bytes with that taken off. */
  readonly plain: Reader;
  readonly nest?: Nest;
}

/** An archive, with those of its entries that have layers of their own. */
export interface Nest {
  readonly format: ArchiveFormat;
  readonly archive: Archive;
  readonly members: ReadonlyMap<Entry, Member>;
  /** The formats that its entries were tried against. */
  readonly formats: Table;
}

/** Plain bytes beyond this are let go, and decoded again when they are next read. */
const CACHE_SIZE = 0x4000000;

/** Holds the plain bytes of the members that were read last, so that a ROM is never in memory whole. */
export class PlainCache {
  readonly #held = new Map<Reader, Uint8Array>();
  #size = 0;

  /** A reader of what `steps` make of `stored`, which is `plain` to begin with. `outer` are the readers it lies in. */
  readerOf(stored: Reader, steps: readonly Step[], plain: Uint8Array, outer: readonly Reader[]): Reader {
    const reader: Reader = {
      size: plain.length,
      readInto: async (target, offset) => {
        let bytes = this.#held.get(reader);
        if (!bytes) {
          bytes = stagesOf(steps, await readBytes(UMBRELLA, stored, 0, stored.size))[steps.length];
          this.#hold(reader, bytes, outer);
        }
        target.set(bytes.subarray(offset, offset + target.length));
      },
    };
    this.#hold(reader, plain, outer);
    return reader;
  }

  /** The archives around `reader` stay, or each of their entries would have them decoded again. */
  #hold(reader: Reader, bytes: Uint8Array, outer: readonly Reader[]): void {
    if (this.#held.has(reader)) return;
    this.#size += bytes.length;
    for (const [other, { length }] of this.#held) {
      if (this.#size <= CACHE_SIZE) break;
      if (outer.includes(other)) continue;
      this.#held.delete(other);
      this.#size -= length;
    }
    this.#held.set(reader, bytes);
  }

  clear(): void {
    this.#held.clear();
    this.#size = 0;
  }
}

/** One step along a path: into the archive `entry`, where `rest` is left of the path. */
export interface Hop {
  readonly entry: Entry;
  readonly member: Member & { readonly nest: Nest };
  readonly rest: string;
}

/** The archive inside `nest` that `path` leads into, or with `orTo` also the one that it names. */
export function hopOf({ archive, members }: Nest, path: string, orTo = false): Hop | undefined {
  if (!members.size) return undefined;
  for (const { index } of path.matchAll(orTo ? /[/\\]|$/g : /[/\\]/g)) {
    const entry = archive.get(path.slice(0, index));
    const member = entry && members.get(entry);
    if (entry && member?.nest) return { entry, member: member as Hop['member'], rest: path.slice(index + 1) };
  }
  return undefined;
}

/** The innermost archive that holds `path`, the path of that with a final slash, and what is left of `path`. */
export function route(root: Nest, path: string): { nest: Nest; prefix: string; rest: string } {
  let [nest, prefix, rest] = [root, '', path];
  for (let hop = hopOf(nest, rest); hop; hop = hopOf(nest, rest)) {
    [nest, prefix, rest] = [hop.member.nest, `${prefix}${hop.entry.path}/`, hop.rest];
  }
  return { nest, prefix, rest };
}
