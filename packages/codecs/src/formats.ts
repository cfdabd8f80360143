// Generated from the dependencies in package.json by scripts/generate.mjs. Do not edit.
import { formats as brotli } from '@x/brotli';
import { formats as dos } from '@x/dos';
import { formats as gzip } from '@x/gzip';
import { formats as lz4 } from '@x/lz4';
import { formats as lzo } from '@x/lzo';
import { formats as lzssNds } from '@x/lzss-nds';
import { formats as meg } from '@x/meg';
import { formats as narc } from '@x/narc';
import { formats as ndsRom } from '@x/nds-rom';
import { formats as pf8 } from '@x/pf8';
import { formats as prs } from '@x/prs';
import { formats as rarc } from '@x/rarc';
import { formats as sarc } from '@x/sarc';
import { formats as snappy } from '@x/snappy';
import { formats as u8 } from '@x/u8';
import { formats as yaz0 } from '@x/yaz0';
import { formats as zlib } from '@x/zlib';
import { formats as zstd } from '@x/zstd';

// Spelt out, since an inferred type would have to name types that the packages keep to themselves.
type Formats = readonly [
  ...typeof lz4,
  ...typeof yaz0,
  ...typeof prs,
  ...typeof lzssNds,
  ...typeof dos,
  ...typeof snappy,
  ...typeof lzo,
  ...typeof gzip,
  ...typeof zlib,
  ...typeof brotli,
  ...typeof zstd,
  ...typeof meg,
  ...typeof pf8,
  ...typeof u8,
  ...typeof narc,
  ...typeof ndsRom,
  ...typeof rarc,
  ...typeof sarc,
];

/** Every format: each package's own table, end to end. */
export const formats: Formats = /* @__PURE__ */ ((): Formats => [
  ...lz4,
  ...yaz0,
  ...prs,
  ...lzssNds,
  ...dos,
  ...snappy,
  ...lzo,
  ...gzip,
  ...zlib,
  ...brotli,
  ...zstd,
  ...meg,
  ...pf8,
  ...u8,
  ...narc,
  ...ndsRom,
  ...rarc,
  ...sarc,
])();
