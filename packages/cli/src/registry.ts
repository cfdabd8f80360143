// The `formats` table, loaded a package at a time: a small job should not wait for code that it will not run.
import type { ArchiveFormat } from '@x/archive';
import type { CodecFormat } from '@x/contract';
import { usageError } from './errors';
import { suggestion } from './suggest';

export type Format = CodecFormat | ArchiveFormat;

/** What is known of the format that is wanted. */
interface Clues {
  /** An id or a file name. */
  name?: string;
  head?: Uint8Array;
}

interface Hints {
  /** Fits its ids and extensions. */
  name: RegExp;
  /** Fits the start of its files, in hex. */
  head?: RegExp;
  /** Whether it detects formats that have no magic number. */
  hasUnmarked?: boolean;
}

/**
 * The umbrella's subpaths, in the order of its table. The patterns are only guesses at which to load first, from a
 * name or from the first bytes of a file: whatever they say, every package is asked until one answers.
 */
const PACKAGES: Record<string, Hints> = {
  lz4: { name: /lz4[-\w]*$/, head: /^(0422|0221|5.2a4d|6d6f7a)/, hasUnmarked: true },
  yaz0: { name: /(ya[yz]0|mio0|\.sz[ps])$/, head: /^(5961|4d49)/ },
  prs: { name: /prs$/, hasUnmarked: true },
  'lzss-nds': {
    name: /(lz(1[01]|77)?|nds-\w+|\.rl|\.huff)$/,
    head: /^(1[01]|2[48]|30|8[12]|4c5a|434d)/,
    hasUnmarked: true,
  },
  dos: { name: /^(cmp|enc|pad)-/, head: /^(4d5a|5047)/ },
  snappy: { name: /(snappy(-framed)?|\.sz)$/, head: /^ff06/, hasUnmarked: true },
  lzo: { name: /lzo(1x)?$/, hasUnmarked: true },
  gzip: { name: /(gzip|gz)$/, head: /^1f8b/ },
  brotli: { name: /(brotli|\.br)$/, hasUnmarked: true },
  zstd: { name: /zstd?$/, head: /^28b5/ },
  meg: { name: /(meg|pgm)$/, head: /^ffffff/ },
  pf8: { name: /pf[8s](\.\d+)?$/, head: /^7066/ },
};

async function formatsOf(subpath: string): Promise<readonly Format[]> {
  return (await import(`@x/codecs/${subpath}`)).formats;
}

export async function allFormats(): Promise<Format[]> {
  return (await Promise.all(Object.keys(PACKAGES).map(formatsOf))).flat();
}

/** The first answer that `ask` gives for a package's formats. Packages after that one are not loaded. */
export async function search<Answer>(
  { name = '', head }: Clues,
  ask: (formats: readonly Format[]) => Answer | undefined,
): Promise<Answer | undefined> {
  const start = head ? Buffer.from(head.subarray(0, 4)).toString('hex') : '';
  const fit = (subpath: string): number => {
    const patterns = PACKAGES[subpath];
    const magicSize = (patterns.head?.exec(start)?.[0].length ?? 0) / 2;
    // A name says more than one byte, and less than two.
    return magicSize + (patterns.name.test(name.toLowerCase()) ? 1.5 : 0) + (patterns.hasUnmarked ? 0.25 : 0);
  };
  for (const subpath of Object.keys(PACKAGES).sort((a, b) => fit(b) - fit(a))) {
    const answer = ask(await formatsOf(subpath));
    if (answer) return answer;
  }
  return undefined;
}

/** The format that the user named. */
export async function formatById(id: string): Promise<Format> {
  const format = await search({ name: id }, (formats) => formats.find((entry) => entry.id === id.toLowerCase()));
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
