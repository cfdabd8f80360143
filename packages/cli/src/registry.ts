// The `formats` table, loaded a package at a time: a small job should not wait for code that it will not run.
import type { ArchiveFormat } from '@x/archive';
import type { CodecFormat } from '@x/bitio';
import { usageError } from './errors';
import { suggestion } from './suggest';

export type Format = CodecFormat | ArchiveFormat;

/** The umbrella's subpaths, in the order of its table. */
const PACKAGES = ['lz4', 'yaz0', 'prs', 'lzss-nds', 'dos', 'snappy', 'lzo', 'gzip', 'brotli', 'zstd', 'meg', 'pf8'];

async function formatsOf(name: string): Promise<readonly Format[]> {
  return (await import(`@x/codecs/${name}`)).formats;
}

export async function allFormats(): Promise<Format[]> {
  return (await Promise.all(PACKAGES.map(formatsOf))).flat();
}

/** The first format that passes `test`. Packages after its own are not loaded. */
export async function findFormat(test: (format: Format) => boolean): Promise<Format | undefined> {
  for (const name of PACKAGES) {
    const format = (await formatsOf(name)).find(test);
    if (format) return format;
  }
  return undefined;
}

/** The format that the user named. */
export async function formatById(id: string): Promise<Format> {
  const format = await findFormat((entry) => entry.id === id.toLowerCase());
  if (format) return format;
  const formats = await allFormats();
  const byExtension = formats.find(({ extensions }) => extensions.includes(id.toLowerCase().replace(/^\.?/, '.')));
  const ids = formats.map((entry) => entry.id);
  throw usageError(`unknown format '${id}'${suggestion(byExtension?.id ?? id, ids, "'xcodec formats' lists them")}`);
}

export function asCodec(format: Format): CodecFormat {
  if (format.kind === 'codec') return format;
  throw usageError(`${format.id} is an archive format; use xcodec list, extract or pack`);
}

export function asArchive(format: Format): ArchiveFormat {
  if (format.kind === 'archive') return format;
  throw usageError(`${format.id} compresses one file and is not an archive; use xcodec decompress or compress`);
}
