// The limits of docs/limits.md other than `maxOutputSize`, each with a call that is just past it.
import { type ArchiveId, type CodecId, createArchive, decode, encode, lz4, openArchive } from '@x/codecs';
import { fromHex } from '@x/testkit/data';
import { MIB } from '../apart';

export interface StatedLimit {
  /** The size of the call's input, which the cap on memory must allow for. Its pages are never touched. */
  readonly inputSize?: number;
  /** Returns the call. */
  prepare(): () => unknown;
}

function tooLarge(inputSize: number, call: (input: Uint8Array) => unknown): StatedLimit {
  return {
    inputSize,
    prepare() {
      const input = new Uint8Array(inputSize);
      return () => call(input);
    },
  };
}

function encoding(format: CodecId, inputSize: number, options: object = {}): StatedLimit {
  return tooLarge(inputSize, (input) => encode(format, input, options));
}

/** A source of `size` bytes, all zeros after `head`. */
function sparse(size: number, head: Uint8Array = new Uint8Array(0)): { size: number; read: typeof read } {
  function read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    bytes.set(head.subarray(offset, offset + length));
    return bytes;
  }
  return { size, read };
}

function opening(format: ArchiveId, head: string): StatedLimit {
  return { prepare: () => () => openArchive(sparse(2 ** 32 - 1, fromHex(head)), { format }) };
}

function writing(format: ArchiveId, count: number, size: number, options: object = {}): StatedLimit {
  return {
    prepare() {
      const builder = createArchive(format, options);
      for (let i = 0; i < count; i++) builder.set(`${i}.bin`, sparse(size));
      return () => builder.stream().getReader().read();
    },
  };
}

const maxLevel = (format: CodecId): [string, StatedLimit] => [
  `${format}: 500 MiB at level \`max\``,
  encoding(format, 500 * MIB + 1, { level: 'max' }),
];

export const STATED_LIMITS: Record<string, StatedLimit> = {
  ...Object.fromEntries((['yaz0', 'yay0', 'mio0', 'prs', 'lz10', 'lz11', 'blz', 'cmp-lzss'] as const).map(maxLevel)),
  'yaz0: 2032 MiB of input': encoding('yaz0', 2032 * MIB + 1),
  'lz4-block: 2016 MiB of input': encoding('lz4-block', 2016 * MIB + 1),
  'snappy: 2 GiB of input': encoding('snappy', 2 ** 31),
  'lzo1x: 2 GiB of input': encoding('lzo1x', 2 ** 31),
  'lz10: 4 GiB of input': encoding('lz10', 2 ** 32),
  'gzip: 4 GiB of input': encoding('gzip', 2 ** 32),
  'brotli: 4 GiB of input': encoding('brotli', 2 ** 32),
  'lz4: a skippable frame of 4 GiB': tooLarge(2 ** 32, (input) => lz4.createSkippableFrame(input)),
  'lz4net-stream: a block over `maxBlockSize`': {
    // A compressed chunk of 2^26 + 1 bytes, stored in 2^20.
    prepare: () => () => [...lz4.createDecoder({ format: 'lz4net-stream' }).push(fromHex('01 81808020 808040'))],
  },
  // A frame with a window of 256 MiB and one empty block.
  'zstd: a window over 128 MiB': { prepare: () => () => decode('zstd', fromHex('28b52ffd 00 90 010000')) },
  // Version 3, with 2 GiB of names.
  'meg: tables over `maxTableSize`': opening('meg', 'ffffffff a4707d3f 2c000080 01000000 01000000 00000080'),
  'pf8: tables over `maxTableSize`': opening('pf8', '706638 00000080 01000000'),
  'pf8: a name over 4,096 bytes': opening('pf8', '706638 00200000 01000000 01100000'),
  'meg: an archive of 4 GiB': writing('meg', 2, 2 ** 31),
  'pf8: an archive of 4 GiB': writing('pf8', 2, 2 ** 31),
  'meg: 65,536 entries in version 3': writing('meg', 65_536, 0, { version: 3 }),
};
