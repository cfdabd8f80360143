// Generated from the dependencies in package.json by scripts/generate.mjs. Do not edit.
export * as brotli from '@x/brotli';
export * as dos from '@x/dos';
export * as gzip from '@x/gzip';
export * as lz4 from '@x/lz4';
export * as lzo from '@x/lzo';
export * as lzssNds from '@x/lzss-nds';
export * as meg from '@x/meg';
export * as narc from '@x/narc';
export * as pf8 from '@x/pf8';
export * as prs from '@x/prs';
export * as rarc from '@x/rarc';
export * as sarc from '@x/sarc';
export * as snappy from '@x/snappy';
export * as u8 from '@x/u8';
export * as yaz0 from '@x/yaz0';
export * as zlib from '@x/zlib';
export * as zstd from '@x/zstd';
