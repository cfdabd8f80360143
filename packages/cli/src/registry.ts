// The `formats` table, loaded a package at a time: a small job should not wait for code that it will not run.
import type { ArchiveFormat } from '@x/archive';
import { extensionOf, formatToWrite, type Kind, magicLength } from '@x/codecs/internal';
import type { CodecFormat } from '@x/contract';
import { loadedFormats, usageError } from './errors';
import { suggestion } from './suggest';

export type Format = CodecFormat | ArchiveFormat;

/** What is known of a package without loading it. */
interface Listing {
  subpath: string;
  ids: string[];
  extensions: string[];
  magics: string[];
  /** Whether it detects formats that have no magic number. */
  hasUnmarked: boolean;
  hasArchives: boolean;
}

/** The umbrella's packages, in the order of its table. The build takes this from their own tables. */
declare const FORMAT_INDEX: readonly Listing[];

async function formatsOf({ subpath }: Listing): Promise<readonly Format[]> {
  const { formats }: { formats: readonly Format[] } = await import(`@x/codecs/${subpath}`);
  for (const format of formats) loadedFormats.set(format.id, format);
  return formats;
}

/** The formats of the packages that pass `filter`, in the order of the table. */
async function load(filter: (listing: Listing) => unknown): Promise<Format[]> {
  return (await Promise.all(FORMAT_INDEX.filter(filter).map(formatsOf))).flat();
}

export function allFormats(): Promise<Format[]> {
  return load(() => true);
}

export async function archiveFormats(): Promise<ArchiveFormat[]> {
  return (await load(({ hasArchives }) => hasArchives)).filter((format) => format.kind === 'archive');
}

/** The archive formats, and the codecs whose magic number `head` starts with. */
export function formatsStarting(head: Uint8Array): Promise<Format[]> {
  return load((listing) => listing.hasArchives || magicLength(listing, head));
}

/**
 * The first answer that `ask` gives for a package's formats. The packages that best fit the file's name and first bytes
 * are asked first, and those after the one that answers are not loaded.
 */
export async function search<Answer>(
  { name, head }: { name: string; head: Uint8Array },
  ask: (formats: readonly Format[]) => Answer | undefined,
): Promise<Answer | undefined> {
  // An extension says more than one byte of a magic number, and less than two.
  const fit = (listing: Listing): number =>
    magicLength(listing, head) + (extensionOf(listing, name) ? 1.5 : 0) + (listing.hasUnmarked ? 0.25 : 0);
  for (const listing of FORMAT_INDEX.toSorted((a, b) => fit(b) - fit(a))) {
    const answer = ask(await formatsOf(listing));
    if (answer) return answer;
  }
  return undefined;
}

/**
 * The format that a file of this name is meant to be written in. A format of the other kind is given only if none of
 * this kind has the extension, so that the caller can say which command to use.
 */
export async function formatForName(name: string, kind: Kind): Promise<Format | undefined> {
  const formats = await load((listing) => extensionOf(listing, name));
  return formatToWrite(formats, name, kind) ?? formatToWrite(formats, name);
}

/** The format that the user named. */
export async function formatById(id: string): Promise<Format> {
  const wanted = id.toLowerCase();
  const format = (await load(({ ids }) => ids.includes(wanted))).find((entry) => entry.id === wanted);
  if (format) return format;
  const formats = await allFormats();
  const byExtension = formats.find(({ extensions }) => extensions.includes(wanted.replace(/^\.?/, '.')));
  const ids = formats.map((entry) => entry.id);
  throw usageError(`unknown format '${id}'${suggestion(byExtension?.id ?? id, ids, "'xcodec formats' lists them")}`);
}

export function asCodec(format: Format): CodecFormat {
  if (format.kind === 'codec') return format;
  throw usageError(`${format.id} is an archive format; use xcodec list, extract or pack`);
}

export function asEncoder(format: Format): CodecFormat {
  const codec = asCodec(format);
  if (!codec.encode) throw usageError(`${codec.id} can only be decompressed`);
  return codec;
}

export function asArchive(format: Format): ArchiveFormat {
  if (format.kind === 'archive') return format;
  throw usageError(`${format.id} compresses one file and is not an archive; use xcodec decompress or compress`);
}
