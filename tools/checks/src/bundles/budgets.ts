/** The most that each import may add to a browser bundle, in KB of 1024 bytes, minified and gzipped. `*` is all. */
export const BUDGETS: Record<string, Record<string, number>> = {
  lz4: { decompressBlock: 4, decompress: 7, compressBlock: 999, compress: 999, '*': 999 },
  yaz0: { decompress: 4, compress: 999, '*': 999 },
  prs: { decompress: 4, compress: 999, '*': 999 },
  'lzss-nds': { decompress: 999, compress: 999, '*': 999 },
  dos: { '*': 999 },
  snappy: { decompress: 999, compress: 999, '*': 999 },
  lzo: { decompress: 999, compress: 999, '*': 999 },
  gzip: { decompress: 999, compress: 999, '*': 999 },
  brotli: { decompress: 999, compress: 999, '*': 999 },
  zstd: { decompress: 999, compress: 999, '*': 999 },
  meg: { openArchive: 999, createArchive: 999, '*': 999 },
  pf8: { openArchive: 999, createArchive: 999, '*': 999 },
  codecs: { detect: 999, '*': 999 },
};
