// The `formats` table, loaded a package at a time: a small job should not wait for code that it will not run.
import type { ArchiveFormat } from '@x/archive';
import { hasText } from '@x/bitio';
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
  archives: Pick<ArchiveFormat, 'kind' | 'id' | 'extensions' | 'directions' | 'magics'>[];
}

/** The umbrella's packages, in the order of its table. The build takes this from their own tables. */
declare const FORMAT_INDEX: readonly Listing[];

const loaded = new Map<Listing, readonly Format[]>();

function formatsOf(listing: Listing): readonly Format[] {
  const known = loaded.get(listing);
  if (known) return known;
  const { formats } = require(`@x/codecs/${listing.subpath}`) as { formats: readonly Format[] };
  for (const format of formats) loadedFormats.set(format.id, format);
  loaded.set(listing, formats);
  return formats;
}

/** The formats of the packages that pass `filter`, in the order of the table. */
async function load(filter: (listing: Listing) => unknown): Promise<Format[]> {
  return FORMAT_INDEX.filter(filter).flatMap(formatsOf);
}

/** All that can follow a dot in a name that the command gives or shortens: extensions and ids. */
export function allEndings(): string[] {
  return FORMAT_INDEX.flatMap(({ ids, extensions }) => [...ids, ...extensions.flatMap((text) => text.split('.'))]);
}

export function allFormats(): Promise<Format[]> {
  return load(() => true);
}

export async function archiveFormats(): Promise<ArchiveFormat[]> {
  return (await load(({ archives }) => archives.length)).filter((format) => format.kind === 'archive');
}

/** Stand-ins for the archive formats, which detect by magic number alone. Each loads its package only when needed. */
export function markedArchives(): Format[] {
  return FORMAT_INDEX.flatMap((listing) =>
    listing.archives.map((facts) => {
      const real = (): Format => formatsOf(listing).find(({ id }) => id === facts.id) as Format;
      const detect: Format['detect'] = (head, size) =>
        magicLength(facts, head) ? real().detect?.(head, size) : undefined;
      const known: object = { ...facts, detect };
      return new Proxy(known, { get: (_, name) => Reflect.get(name in known ? known : real(), name) }) as Format;
    }),
  );
}

/** Shorter magic numbers come about by chance. */
const MIN_TELLING_MAGIC = 4;
/** The longer ones, by their first byte. */
const tellingMagics: { magic: string; listing: Listing }[][] = [];
for (const listing of FORMAT_INDEX) {
  for (const magic of listing.magics.filter(({ length }) => length >= MIN_TELLING_MAGIC)) {
    const first = magic.charCodeAt(0);
    tellingMagics[first] = [...(tellingMagics[first] ?? []), { magic, listing }];
  }
}

/** The first format that has a telling magic number which `head` starts with. */
export function formatMarking(head: Uint8Array): Format | undefined {
  const found = tellingMagics[head[0]]?.find(({ magic }) => hasText(head, magic));
  return found && formatsOf(found.listing).find(({ magics }) => magics?.includes(found.magic));
}

/** The archive formats, and the codecs whose magic number `head` starts with. */
export function formatsStarting(head: Uint8Array): Promise<Format[]> {
  return load((listing) => listing.archives.length || magicLength(listing, head));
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
  const fits = FORMAT_INDEX.map((listing) => ({ listing, fit: fit(listing) }));
  for (const { listing } of fits.sort((a, b) => b.fit - a.fit)) {
    const answer = ask(formatsOf(listing));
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
  if (!loadedFormats.has(wanted)) await load(({ ids }) => ids.includes(wanted));
  const format = loadedFormats.get(wanted);
  if (format) return format as Format;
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
