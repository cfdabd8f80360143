// Sorting a deep builder's paths back into the archives that they belong to.
import type { ArchiveBuilder, Content, Entry } from '@x/archive';
import { type Item, insideOf } from '@x/archive/builder';
import { measure, readContent } from '@x/archive/content';
import { transferToBytes } from '@x/archive/transfer';
import { CodecError, show } from '@x/contract';
import { type Options, UMBRELLA } from '../table';
import { DeepEntry } from './deep-view';
import { type Hop, hopOf, type Nest } from './member';
import { within } from './peel';
import { type Rewrapping, rewrap } from './rewrap';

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
  return (await rewrap(member, bytes, { warn: warnerFor(path, rebuilding) })) ?? entry;
}

/** What to store for an archive inside another, which now holds `items`. */
async function storedForArchive(
  { entry, member }: Hop,
  items: readonly Item[],
  path: string,
  rebuilding: Rebuilding,
): Promise<Content> {
  const { signal } = rebuilding;
  const builder = await rebuild(member.nest, items, path, {}, rebuilding);
  const plan = await insideOf(builder).plan({ signal });
  if (plan.isOriginal) return entry;
  const plain = await transferToBytes(builder.format, plan, { signal, maxOutputSize: Infinity });
  if (!member.steps.length) return plain;
  return (await rewrap(member, plain, { alignment: plan.alignment, warn: warnerFor(path, rebuilding) })) ?? entry;
}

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
  const wholePathOf = (inner: string): string => (path ? `${path}/${inner}` : inner);
  const groups = new Map<Entry, { hop: Hop; items: Item[] }>();
  const added: string[] = [];
  builder.clear();
  for (const item of items) {
    const { content, attributes } = item;
    const hop = hopOf(nest, item.path, content === undefined);
    if (hop) {
      const group = groups.get(hop.entry) ?? { hop, items: [] };
      if (hop.rest) group.items.push({ ...item, path: hop.rest });
      groups.set(hop.entry, group);
    } else if (content === undefined) {
      builder.makeFolder(item.path);
    } else {
      const [entry, whole] = [nest.archive.get(item.path), wholePathOf(item.path)];
      if (!entry) added.push(item.path);
      builder.set(
        item.path,
        entry ? await within(whole, () => storedFor(nest, entry, content, whole, rebuilding)) : content,
        attributes,
      );
    }
  }
  for (const [entry, group] of groups) {
    const whole = wholePathOf(entry.path);
    if (builder.has(entry.path)) {
      throw new CodecError('INVALID_PATH', UMBRELLA, `${show(whole)} is given both as a file and as a folder`);
    }
    builder.set(entry.path, await within(whole, () => storedForArchive(group.hop, group.items, whole, rebuilding)));
  }
  const habit = added.length ? habitOf(nest) : undefined;
  if (habit)
    warn(
      `${show(added[0])} is new and is stored as given, but all the old files are in ${habit}; the game may need that`,
    );
  return builder;
}
