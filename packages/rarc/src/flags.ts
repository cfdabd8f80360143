// The flags of an entry: what it is, where a game loads it, and how it is compressed.

/** Where a game keeps a file: in main memory, in auxiliary memory, or on the disc until it is asked for. */
export type Preload = 'mram' | 'aram' | 'dvd';
/** What a game takes a file's content to be compressed with. */
export type Compression = 'none' | 'yaz0' | 'yay0';

export const FILE_FLAG = 0x01;
export const FOLDER_FLAG = 0x02;

/** In the order in which their contents lie. */
export const PRELOADS = ['mram', 'aram', 'dvd'] as const;
const PRELOAD_FLAGS = { mram: 0x10, aram: 0x20, dvd: 0x40 };
const PRELOAD_MASK = 0x70;
const COMPRESSION_FLAGS = { none: 0, yay0: 0x04, yaz0: 0x84 };

export function preloadOf(flags: number): Preload {
  return PRELOADS.find((preload) => flags & PRELOAD_FLAGS[preload]) ?? 'mram';
}

export function compressionOf(flags: number): Compression {
  if (!(flags & COMPRESSION_FLAGS.yay0)) return 'none';
  return (flags & COMPRESSION_FLAGS.yaz0) === COMPRESSION_FLAGS.yaz0 ? 'yaz0' : 'yay0';
}

/** The flags of a file. Those of `old` that already mean the same stay as they are. */
export function fileFlags(preload: Preload, compression: Compression, old?: number): number {
  let flags = old ?? FILE_FLAG | PRELOAD_FLAGS[preload];
  if (preloadOf(flags) !== preload) flags = (flags & ~PRELOAD_MASK) | PRELOAD_FLAGS[preload];
  if (compressionOf(flags) !== compression) flags = (flags & ~COMPRESSION_FLAGS.yaz0) | COMPRESSION_FLAGS[compression];
  return flags;
}
