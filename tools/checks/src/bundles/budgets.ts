/** The most that each import may add to a browser bundle, in KB of 1024 bytes, minified and gzipped. `*` is all. */
const BUDGETS: Record<string, Record<string, number>> = {
  lz4: { decompressBlock: 5.5, decompress: 8.5, compressBlock: 9, compress: 12, '*': 25 },
  yaz0: { decompress: 4.5, compress: 17, '*': 23 },
  prs: { decompress: 4.5, compress: 11, '*': 14 },
  'lzss-nds': { decompress: 8, compress: 12, '*': 30 },
  dos: { '*': 37 },
  snappy: { decompress: 5, compress: 8, '*': 16 },
  lzo: { decompress: 6, compress: 8, '*': 18 },
  gzip: { decompress: 9, compress: 11, '*': 20 },
  zlib: { decompress: 9, compress: 11, '*': 20 },
  brotli: { decompress: 135, compress: 690, '*': 820 },
  zstd: { decompress: 160, compress: 125, '*': 280 },
  meg: { openArchive: 12, createArchive: 14, '*': 17 },
  pf8: { openArchive: 10, createArchive: 12, '*': 15 },
  u8: { openArchive: 12, createArchive: 12, '*': 16 },
  rarc: { openArchive: 12, createArchive: 14, '*': 18 },
  sarc: { openArchive: 12, createArchive: 14, '*': 18 },
  narc: { openArchive: 12, createArchive: 14, '*': 18 },
  'nds-rom': { openArchive: 12, createArchive: 22, '*': 26 },
  codecs: { '*': 1400 },
};

/** For a package that is not listed above. */
const DEFAULT_BUDGETS = { '*': 32 };

/** The budgets of the package in `packages/ID`. */
export function budgetsOf(id: string): Record<string, number> {
  return BUDGETS[id] ?? DEFAULT_BUDGETS;
}
