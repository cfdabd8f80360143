// A format's `createArchive`: all that is the same for every format, around the format's own `layOut`.
import { CodecError, givenOptions, type OptionSpecs, readOptions, show } from '@x/contract';
import { abortable } from './abort';
import { builderOver, type Item, type Writer } from './builder';
import { type Draft, draftOf, hasNewAttributes, pairFiles } from './draft';
import { copyAt, type Piece, type Plan } from './plan';
import type { Archive, ArchiveBuilder, BaseCreateOptions, Changes } from './types';
import { checkArchive, type HasOrigin, ORIGIN, type Origin } from './view';

/** A format's part in writing. `Layout` is what its reader notes in `Tables.layout`. */
export interface LayoutFormat<Layout = unknown> {
  readonly id: string;
  /** Whether it stores folders, so that one can be empty. */
  readonly holdsFolders?: boolean;
  /** The attributes that `set` takes. */
  readonly attributes?: OptionSpecs;
  /**
   * Whether the caller's options ask for something other than what the original has. Then even an archive whose files
   * are unchanged is laid out anew, and the original's paths are checked as new ones are.
   */
  readonly isRestyled?: boolean;
  /** A new path as the archive will list it. */
  normalize(path: string): string;
  /** Why a normalized path of a file or folder cannot be written, if it cannot. */
  faultOf(path: string): string | undefined;
  compareChildren?: Writer['compareChildren'];
  /** The tables, and the place of each content. It is not called for an unchanged archive. */
  layOut(draft: Draft<Layout>, signal: AbortSignal | undefined): Plan | Promise<Plan>;
}

/** Marks an archive that was opened through compression, or with archives inside it as folders. */
export const LAYERED: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.layered');

/** Takes the options of creating apart: those `given` for the format, `from`, and what is `inherited` from it. */
export function splitCreateOptions<Options extends BaseCreateOptions>(
  format: string,
  options: Options | undefined,
): { given: Partial<Omit<Options, 'from'>>; inherited: Partial<Omit<Options, 'from'>>; from: Archive | undefined } {
  const { from, ...given } = givenOptions(format, options);
  if (from !== undefined) checkArchive(format, 'from', from);
  if (from?.format === format && LAYERED in from) {
    const reason = 'from was opened through its layers, which only the createArchive of @x/codecs puts back';
    throw new CodecError('INVALID_ARGUMENT', format, reason);
  }
  return { given, inherited: from?.format === format ? from.options : {}, from } as ReturnType<
    typeof splitCreateOptions<Options>
  >;
}

/** Whether any of the options `names` is given, and is not what was inherited. Lists and bytes are compared by value. */
export function differs<Options extends object>(
  given: Options,
  inherited: Options,
  names: readonly (keyof Options)[],
): boolean {
  return names.some((name) => given[name] !== undefined && String(given[name]) !== String(inherited[name]));
}

/** What `from` hands to a writer of `format`, if it is one file of that format. */
export function originOf<Layout>(format: string, from: Archive | undefined): Origin<Layout> | undefined {
  return from?.format === format ? ((from as HasOrigin)[ORIGIN] as Origin<Layout> | undefined) : undefined;
}

/** The original's bytes. Its entries are pieces of their own only so that progress can count them. */
function copyOf({ source, entries }: Origin): Plan {
  let end = 0;
  const inOrder = [...entries].sort((a, b) => a.offset - b.offset);
  const pieces = inOrder.map(({ path, offset, size }): Piece => {
    const piece = { ...copyAt(offset, source, offset, offset < end ? 0 : size), path };
    if (piece.size) end = offset + size;
    return piece;
  });
  return { size: source.size, pieces, background: source };
}

/** How `items` differ from the entries of an archive. */
async function changesSince(
  format: string,
  before: Pick<Archive, 'entries'> | undefined,
  keyOf: Writer['keyOf'],
  items: readonly Item[],
  signal: AbortSignal | undefined,
): Promise<Changes> {
  const entries = before?.entries ?? [];
  const files = await pairFiles(format, entries, keyOf, items, signal);
  const kept = new Set(files.map(({ original }) => original?.entry));
  const pathsOf = (list: readonly { path: string }[]): string[] => [...new Set(list.map(({ path }) => path))];
  return {
    added: pathsOf(files.filter((file) => !file.original)),
    replaced: pathsOf(files.filter((file) => file.original && (file.isChanged || hasNewAttributes(file)))),
    removed: pathsOf(entries.filter((entry) => !kept.has(entry))),
  };
}

export function createBuilder<Layout>(layout: LayoutFormat<Layout>, from: Archive | undefined): ArchiveBuilder {
  const { id: format, holdsFolders = false, isRestyled = false, normalize } = layout;
  const origin = originOf(format, from);
  const oldPaths = new Set(origin && [...origin.entries.map(({ path }) => path), ...origin.folders].map(normalize));
  // A path that the original answers to is that entry's, however it is spelt.
  const keyOf = (path: string): string => {
    const key = normalize(path);
    return origin && !oldPaths.has(key) ? normalize(from?.get(path)?.path ?? path) : key;
  };
  const refuse = (path: string, fault: string): CodecError =>
    new CodecError('INVALID_PATH', format, `cannot write the path ${show(path)}: ${fault}`);
  // An old path keeps its stored bytes, so it need not be one that we would write.
  const checkPath = (key: string, given = key): void => {
    const fault = oldPaths.has(key) && !isRestyled ? undefined : layout.faultOf(key);
    if (fault) throw refuse(given, fault);
  };

  const seen = new Set<string>();
  for (const { path } of origin ? [] : (from?.entries ?? [])) {
    if (seen.has(keyOf(path))) throw refuse(path, 'two entries have it; instead of `from`, `set` those to keep');
    seen.add(keyOf(path));
  }

  return builderOver({
    format,
    from,
    keyOf,
    check({ path, content, attributes }, given) {
      if (content !== undefined || holdsFolders) checkPath(path, given);
      if (attributes !== undefined) readOptions(format, attributes, layout.attributes ?? {});
    },
    holdsFolder: () => holdsFolders,
    compareChildren: layout.compareChildren,
    async plan(items, { signal }) {
      for (const { path, content } of items) if (content !== undefined || holdsFolders) checkPath(path);
      const draft = (await draftOf({ format, origin, holdsFolders, keyOf }, items, signal)) as Draft<Layout>;
      const { original, files } = draft;
      if (original?.hasSamePaths && !isRestyled && !files.some((file) => file.isChanged || hasNewAttributes(file))) {
        // A closed archive is refused now, not after the first byte.
        await original.source.readInto(new Uint8Array(0), 0);
        return { ...copyOf(original), isOriginal: true };
      }
      return abortable(Promise.resolve(layout.layOut(draft, signal)), signal);
    },
    changes: (items, signal) => changesSince(format, origin ?? from, keyOf, items, signal),
  });
}
