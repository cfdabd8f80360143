// Reads lzop's `.lzo` files: a header, then blocks behind their sizes and checksums, then a size of 0.
import { ByteReader, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { adler32 } from '@x/crypto/adler32';
import { bulkCrc32 } from '@x/crypto/crc32-bulk';
import { hinted } from '@x/framing/hints';
import { type BlockLimits, checkBlockSize, inBlock, verifyChecksum } from '@x/framing/reading';
import { decodeBlocks, type SizedBlock, type SizedBlocks } from '@x/framing/sized-blocks';
import { decodeExactly, MAX_EXPANSION } from './decode';
import { detect } from './detect';
import { LZOP, PACKED_ADLER, PACKED_CRC, PLAIN_ADLER, PLAIN_CRC, readLzopHeader } from './lzop-header';

/** The most that lzop takes in one block. */
const MAX_BLOCK_SIZE = 0x4000000;

/** The checksums that a block may have, in the order in which they are stored. */
const CHECKSUMS = [
  { flag: PLAIN_ADLER, isOfPacked: false, compute: adler32 },
  { flag: PLAIN_CRC, isOfPacked: false, compute: bulkCrc32 },
  { flag: PACKED_ADLER, isOfPacked: true, compute: adler32 },
  { flag: PACKED_CRC, isOfPacked: true, compute: bulkCrc32 },
];

/** Reads the next block, or the end mark, for which it returns nothing. */
export function* readBlock(
  input: ByteReader,
  flags: number,
  limits: BlockLimits,
): Generator<number, SizedBlock | undefined, void> {
  const { offset } = input;
  const corrupt = (reason: string): CodecError => new CodecError('CORRUPT', LZOP, reason, offset);
  yield 4;
  const size = input.uint(4, 'a block or an end mark', 'big');
  if (!size) return undefined;
  if (size > MAX_BLOCK_SIZE) throw corrupt(`expected a block of at most ${MAX_BLOCK_SIZE} bytes, found ${size}`);
  yield 4;
  const length = input.uint(4, 'the length of a block', 'big');
  if (length > size || length * MAX_EXPANSION < size) {
    throw corrupt(`a block of ${length} bytes cannot hold ${size} plain bytes`);
  }
  checkBlockSize(input, size, limits);

  const isStored = length === size;
  const kinds = CHECKSUMS.filter(({ flag, isOfPacked }) => flags & flag && !(isStored && isOfPacked));
  yield 4 * kinds.length + length;
  const stored = kinds.map(() => input.uint(4, 'the checksum of a block', 'big'));
  const body = input.take(length, 'the rest of a block');
  const verify = (bytes: Uint8Array, arePacked: boolean): void =>
    kinds.forEach(({ isOfPacked, compute }, i) => {
      if (isOfPacked === arePacked) verifyChecksum(LZOP, 'a block', offset, stored[i], compute(LZOP, bytes));
    });
  return {
    size,
    decode(output) {
      verify(body, true);
      if (isStored) output.set(body);
      else inBlock(LZOP, offset, () => decodeExactly(body, output));
      verify(output, false);
    },
  };
}

/** Reads one file, and any that were joined to it. */
export function* readLzop(input: ByteReader, limits: BlockLimits): SizedBlocks {
  do {
    const { flags } = yield* readLzopHeader(input);
    for (;;) {
      const block = yield* readBlock(input, flags, limits);
      if (!block) break;
      yield block;
    }
    yield 1;
  } while (input.available);
}

export function lostLzopLayout(file: BytesLike): string[] {
  const steps = readLzopHeader(new ByteReader(LZOP, toBytes(LZOP, file)));
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value.hasName ? ['the file name and time in the header'] : [];
}

/**
 * Decodes a `.lzo` file of the `lzop` command, or several joined end to end. The name, mode and time in it are not used.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` (also without the end mark), `CORRUPT` (also for other bytes after it),
 * `CHECKSUM`, `LIMIT`, or `UNSUPPORTED` for a file made with `--filter`.
 * @example
 * const plain = decompressLzop(readFileSync('backup.tar.lzo'));
 */
export function decompressLzop(data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(LZOP, options, LIMIT_OPTIONS);
  const sniff = (input: Uint8Array): string | undefined => detect(input, input.length) && 'lzo1x';
  return hinted(LZOP, data, (input) => decodeBlocks(LZOP, readLzop, input, maxOutputSize), sniff);
}
