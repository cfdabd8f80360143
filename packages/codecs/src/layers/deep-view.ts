// A tree of archives shown as one, in which the inner ones are folders.
import type { Archive, Attributes, Entry } from '@x/archive';
import { MEASURE, type Measurable, type Measured, measure } from '@x/archive/content';
import { checkTableSize } from '@x/archive/open';
import { READER, type Reader } from '@x/archive/source';
import { createView } from '@x/archive/view';
import { UMBRELLA } from '../table';
import { type Member, type Nest, route } from './member';
import { within, wrappersOf } from './peel';
import type { LayeredEntry, NestedArchive, Wrapper } from './types';

/** Each path also costs an object and a place in a list. */
const ENTRY_COST = 64;

/** An entry of some archive in the tree, by its whole path and with its compression taken off. */
export class DeepEntry implements LayeredEntry, Measurable {
  readonly size: number;
  readonly offset: number;
  declare readonly wrappers?: readonly Wrapper[];
  readonly #entry: Entry;
  readonly #member: Member | undefined;

  constructor(
    readonly path: string,
    entry: Entry,
    member: Member | undefined,
  ) {
    this.size = member?.plain.size ?? entry.size;
    this.offset = entry.offset;
    if (member) this.wrappers = wrappersOf(member.steps);
    this.#entry = entry;
    this.#member = member;
  }

  get end(): number {
    return this.#entry.end;
  }

  get attributes(): Attributes {
    return this.#entry.attributes;
  }

  get [READER](): Reader {
    return this[MEASURE]().open();
  }

  [MEASURE](): Measured {
    const { path, size } = this;
    const stored = measure(UMBRELLA, this.#entry);
    const open = (): Reader => {
      const reader = this.#member?.plain ?? stored.open();
      return { size, readInto: (target, offset) => within(path, () => reader.readInto(target, offset)) };
    };
    // Attributes such as "is compressed" do not hold for the plain bytes.
    return { ...stored, size, open, origin: this.#member ? undefined : stored.origin };
  }

  /** Whether `content` is the deep entry that stands for `entry`. */
  static standsFor(content: unknown, entry: Entry): boolean {
    return content instanceof DeepEntry && content.#entry === entry;
  }
}

/** The number of paths below a nest, and their length together. Nests may be shared, so each is counted once. */
function extentOf(nest: Nest, known = new Map<Nest, [number, number]>()): [count: number, length: number] {
  const counted = known.get(nest);
  if (counted) return counted;
  const { entries, folders } = nest.archive;
  let count = entries.length + folders.length;
  let length = [...entries.map(({ path }) => path), ...folders].reduce((sum, path) => sum + path.length, 0);
  for (const [{ path }, member] of nest.members) {
    const [innerCount, innerLength] = member.nest ? extentOf(member.nest, known) : [0, 0];
    count += innerCount;
    length += innerLength + innerCount * (path.length + 1);
  }
  known.set(nest, [count, length]);
  return [count, length];
}

export function deepView(
  root: Nest,
  maxTableSize: number,
  close: () => Promise<void>,
): Archive & { nested: NestedArchive[] } {
  const { format, options } = root.archive;
  const [count, length] = extentOf(root);
  checkTableSize(format, length + ENTRY_COST * (count - root.archive.entries.length), maxTableSize);

  const entries: DeepEntry[] = [];
  const folders = new Set<string>();
  const nested: NestedArchive[] = [];
  const list = ({ archive, members }: Nest, prefix: string): void => {
    for (const folder of archive.folders) folders.add(prefix + folder);
    for (const entry of archive.entries) {
      const path = prefix + entry.path;
      const member = members.get(entry);
      // The repeat of an inner archive's path cannot be a file beside that folder. It stays as it is stored.
      if (!member && members.get(archive.get(entry.path) as Entry)?.nest) continue;
      if (!member?.nest) {
        entries.push(new DeepEntry(path, entry, member));
        continue;
      }
      folders.add(path);
      nested.push({ path, format: member.nest.format.id, wrappers: wrappersOf(member.steps) });
      list(member.nest, `${path}/`);
    }
  };
  list(root, '');

  const normalize = (path: string): string => {
    const { nest, prefix, rest } = route(root, path);
    return prefix + nest.archive.normalize(nest.archive.get(rest)?.path ?? rest);
  };
  return { ...createView({ format, options, entries, folders: [...folders], normalize, close }), nested };
}
