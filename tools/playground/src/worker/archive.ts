// A worker holds one open archive. The page keeps the edits, and each job applies them to a new builder.
import { compose } from '@x/archive/compose';
import { safePath } from '@x/archive/safe-path';
import { type ArchiveBuilder, createArchive, type Entry, inspect, openArchive, type Wrapper } from '@x/codecs';
import { makeZip } from 'client-zip';
import { bytesOf, collect } from './blobs';
import type { Edit, Effect, Rebuilt } from './edits';

/** A file up to this size is loaded, because each read of a `Blob` is slow and there is one for every entry. */
const MAX_LOADED_SIZE = 0x10000000;

/** Layers are format ids, outermost first. */
export interface Listing {
  layers: string[];
  /** In the order of the archive's table. Paths need not be unique. */
  entries: { id: number; path: string; size: number; layers: string[] }[];
  folders: readonly string[];
  nested: { path: string; layers: string[] }[];
}

/** A file for a ZIP: an entry by its id, or new content. */
export interface Member {
  path: string;
  source: number | Blob;
}

type Opened = Awaited<ReturnType<typeof openArchive>>;

let source: Uint8Array | Blob | undefined;
/** The archive as it was last asked for. Edits wait for it, so that none is made without the layers being known. */
let latest: Promise<Opened>;
/** The entries of every listing, by id. Those of the outer archive can be read while the deep one opens. */
const listed: { archive: Opened; entry: Entry }[] = [];

const streamOf = (id: number): ReadableStream<Uint8Array> => listed[id].archive.stream(listed[id].entry);
const idsOf = (wrappers: readonly Wrapper[] = []): string[] => wrappers.map(({ format }) => format);

/** The formats of a compressed file's layers, outermost first. */
export async function layersOf(file: File, options: object): Promise<string[]> {
  return idsOf(inspect(await bytesOf(file), { ...options, name: file.name }));
}

export async function listArchive(file: File, options: object): Promise<Listing> {
  source ??= file.size <= MAX_LOADED_SIZE ? await bytesOf(file) : file;
  latest = openArchive(source, { ...options, name: file.name });
  const archive = await latest;
  return {
    layers: [...idsOf(archive.wrappers), archive.format],
    entries: archive.entries.map((entry) => {
      const id = listed.push({ archive, entry }) - 1;
      return { id, path: entry.path, size: entry.size, layers: idsOf(entry.wrappers) };
    }),
    folders: archive.folders,
    nested: archive.nested.map(({ path, format, wrappers }) => ({ path, layers: [...idsOf(wrappers), format] })),
  };
}

export function readEntry(id: number): Promise<Blob> {
  return collect(streamOf(id));
}

export function zipEntries(members: Member[]): Promise<Blob> {
  function* inputs(): Generator<{ name: string; input: ReadableStream<Uint8Array> }> {
    for (const { path, source: from } of members) {
      yield { name: safePath(path), input: typeof from === 'number' ? streamOf(from) : from.stream() };
    }
  }
  return collect(makeZip(inputs()));
}

/** Each path as the archive or one of `edited` spells it, since some formats ignore case. */
export async function resolvePaths(paths: string[], edited: string[]): Promise<string[]> {
  const archive = await latest;
  const others = [...edited, ...archive.nested.map(({ path }) => path)];
  const known = new Map(others.map((path) => [archive.normalize(path), path]));
  return paths.map((path) => archive.get(path)?.path ?? known.get(archive.normalize(path)) ?? compose(path));
}

function builderWith(archive: Opened, edits: Edit[], onWarning?: (message: string) => void): ArchiveBuilder {
  const builder = createArchive(archive.format, { from: archive, onWarning });
  for (const { path, content } of edits) {
    if (content) builder.set(path, content);
    else if (!builder.delete(path)) builder.deleteFolder(path);
  }
  return builder;
}

/** What each edit does, if anything. Throws if the archive refuses one. */
export async function reviewEdits(edits: Edit[]): Promise<(Effect | undefined)[]> {
  const archive = await latest;
  const changes = await builderWith(archive, edits).changes();
  const kinds = new Map<string, Effect['kind']>();
  for (const kind of ['added', 'replaced'] as const) {
    for (const path of changes[kind]) kinds.set(archive.normalize(path), kind);
  }
  return edits.map(({ path, content }) => {
    const kind = content ? kinds.get(archive.normalize(path)) : 'removed';
    return kind && { kind };
  });
}

export async function rebuildArchive(edits: Edit[]): Promise<Rebuilt> {
  const warnings = new Set<string>();
  const blob = await collect(builderWith(await latest, edits, (message) => warnings.add(message)).stream());
  return { blob, warnings: [...warnings] };
}
