import { formats as brotli } from '@x/brotli';
import { formats as dos } from '@x/dos';
import { formats as gzip } from '@x/gzip';
import { formats as lz4 } from '@x/lz4';
import { formats as lzo } from '@x/lzo';
import { formats as lzssNds } from '@x/lzss-nds';
import { formats as meg } from '@x/meg';
import { formats as pf8 } from '@x/pf8';
import { formats as prs } from '@x/prs';
import { formats as snappy } from '@x/snappy';
import { formats as yaz0 } from '@x/yaz0';
import { formats as zstd } from '@x/zstd';

/** Every format: each package's own table, end to end. */
export const formats = /* @__PURE__ */ (() =>
  [
    ...lz4,
    ...yaz0,
    ...prs,
    ...lzssNds,
    ...dos,
    ...snappy,
    ...lzo,
    ...gzip,
    ...brotli,
    ...zstd,
    ...meg,
    ...pf8,
  ] as const)();
