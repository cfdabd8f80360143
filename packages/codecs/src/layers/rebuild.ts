// Sorting a deep builder's paths back into the archives that they belong to.
import type { ArchiveBuilder, Attributes, Changes, Content, Entry } from '@x/archive';
import { type Item, insideOf } from '@x/archive/builder';
import { measure, readContent } from '@x/archive/content';
import { transferToBytes } from '@x/archive/transfer';
import { equalBytes } from '@x/bitio';
import { CodecError, show } from '@x/contract';
import { type Options, UMBRELLA } from '../table';
import { DeepEntry } from './deep-view';
import { type Hop, hopOf, type Nest } from './member';
import { within } from './peel';
import { originalOf, type Rewrapping, rewrap } from './rewrap';

export interface Rebuilding {
  readonly signal: AbortSignal | undefined;
  readonly onWarning: ((message: string) => void) | undefined;
}

function warnerFor(path: string, { onWarning }: Rebuilding): Rewrapping['warn'] {
  return (message) => onWarning?.(path ? `${path}: ${message}` : message);
}

/** A builder that starts as a copy of the nest's archive. */
export function builderFor(
  { format, archive }: Nest,
  options: Options,
  onWarning?: Rewrapping['warn'],
): ArchiveBuilder {
  return format.create({ ...options, from: archive, ...('onWarning' in format.options.encode && { onWarning }) });
}

/** The codec around every file of an archive, if there is one such. */
function habitOf({ archive, members }: Nest): string | undefined {
  const ids = new Set(
    archive.entries.filter(({ size }) => size).map((entry) => members.get(entry)?.steps[0]?.codec.id),
  );
  return ids.size === 1 ? [...ids][0] : undefined;
}

/** Whether `content` is a compressed entry's bytes, at any stage of decoding, or is the entry itself. */
async function isAsStored(
  nest: Nest,
  entry: Entry,
  content: Content,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  if (DeepEntry.standsFor(content, entry)) return true;
  const member = nest.members.get(entry);
  if (!member?.steps.length) return false;
  const bytes = await readContent(UMBRELLA, await measure(UMBRELLA, content, signal));
  return (await originalOf(member)).stages.some((stage) => equalBytes(stage, bytes));
}

/** What to store for a file's content. `path` is its whole path. */
async function storedFor(
  nest: Nest,
  entry: Entry,
  content: Content,
  path: string,
  rebuilding: Rebuilding,
): Promise<Content> {
  if (DeepEntry.standsFor(content, entry)) return entry;
  const member = nest.members.get(entry);
  if (!member?.steps.length) return content;
  const bytes = await readContent(UMBRELLA, await measure(UMBRELLA, content, rebuilding.signal));
  return (await rewrap(nest.formats, member, bytes, { warn: warnerFor(path, rebuilding) })) ?? entry;
}

/** What to store for an archive inside another, which now holds `items`. */
async function storedForArchive(
  { entry, member }: Hop,
  items: readonly Item[],
  path: string,
  rebuilding: Rebuilding,
): Promise<[content: Content, attributes?: Attributes]> {
  const { signal } = rebuilding;
  const builder = await rebuild(member.nest, items, path, {}, rebuilding);
  const plan = await insideOf(builder).plan({ signal });
  if (plan.isOriginal) return [entry];
  const plain = await transferToBytes(builder.format, plan, { signal, maxOutputSize: Infinity });
  const { alignment = 1 } = plan;
  // A game uses an archive that is not compressed where it lies, so the outer one must align it as its files need.
  if (!member.steps.length)
    return alignment > Number(entry.attributes.alignment ?? Infinity) ? [plain, { alignment }] : [plain];
  const rewrapping = { alignment: plan.alignment, warn: warnerFor(path, rebuilding) };
  return [(await rewrap(member.nest.formats, member, plain, rewrapping)) ?? entry];
}

interface Sorted {
  /** The nest's own files and folders. */
  readonly own: Item[];
  /** What lies in each of the archives inside it, by paths that count from there. */
  readonly groups: { hop: Hop; items: Item[] }[];
}

function sortItems(nest: Nest, items: readonly Item[]): Sorted {
  const own: Item[] = [];
  const groups = new Map<Entry, Sorted['groups'][number]>();
  for (const item of items) {
    const hop = hopOf(nest, item.path, item.content === undefined);
    if (!hop) {
      own.push(item);
      continue;
    }
    const group = groups.get(hop.entry) ?? { hop, items: [] };
    if (hop.rest) group.items.push({ ...item, path: hop.rest });
    groups.set(hop.entry, group);
  }
  return { own, groups: [...groups.values()] };
}

const pathBelow = (path: string, inner: string): string => (path ? `${path}/${inner}` : inner);

/** A builder of the nest's own archive, which is at `path`. The paths of `items` count from there. */
export async function rebuild(
  nest: Nest,
  items: readonly Item[],
  path: string,
  options: Options,
  rebuilding: Rebuilding,
): Promise<ArchiveBuilder> {
  const warn = warnerFor(path, rebuilding);
  const builder = builderFor(nest, options, rebuilding.onWarning && warn);
  const { own, groups } = sortItems(nest, items);
  builder.clear();
  for (const { path: inner, content, attributes } of own) {
    const [entry, whole] = [nest.archive.get(inner), pathBelow(path, inner)];
    if (content === undefined) builder.makeFolder(inner);
    else if (!entry) builder.set(inner, content, attributes);
    else builder.set(inner, await within(whole, () => storedFor(nest, entry, content, whole, rebuilding)), attributes);
  }
  for (const group of groups) {
    const inner = group.hop.entry.path;
    const whole = pathBelow(path, inner);
    if (builder.has(inner)) {
      throw new CodecError('INVALID_PATH', UMBRELLA, `${show(whole)} is given both as a file and as a folder`);
    }
    builder.set(inner, ...(await within(whole, () => storedForArchive(group.hop, group.items, whole, rebuilding))));
  }
  const added = own.find((item) => item.content !== undefined && !nest.archive.get(item.path));
  const habit = added && habitOf(nest);
  if (habit)
    warn(
      `${show(added.path)} is new and is stored as given, but all the old files are in ${habit}; the game may need that`,
    );
  return builder;
}

/** What `rebuild` would change, found without compressing anything. An inner archive that goes is one path. */
export async function changesIn(
  nest: Nest,
  items: readonly Item[],
  path: string,
  signal: AbortSignal | undefined,
): Promise<Changes> {
  const { own, groups } = sortItems(nest, items);
  const builder = builderFor(nest, {});
  builder.clear();
  for (const { path: inner, content, attributes } of own) {
    if (content === undefined) continue;
    const entry = nest.archive.get(inner);
    const isKept = entry && (await within(pathBelow(path, inner), () => isAsStored(nest, entry, content, signal)));
    builder.set(inner, isKept ? entry : content, attributes);
  }
  for (const { hop } of groups) builder.set(hop.entry.path, hop.entry);
  const changes = await builder.changes({ signal });
  const kinds = ['added', 'replaced', 'removed'] as const;
  const all = Object.fromEntries(kinds.map((kind) => [kind, changes[kind].map((inner) => pathBelow(path, inner))]));
  for (const { hop, items: inside } of groups) {
    const inner = await changesIn(hop.member.nest, inside, pathBelow(path, hop.entry.path), signal);
    for (const kind of kinds) for (const changed of inner[kind]) all[kind].push(changed);
  }
  return { added: all.added, replaced: all.replaced, removed: all.removed };
}
