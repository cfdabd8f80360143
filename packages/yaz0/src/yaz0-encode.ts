import { allocate, Pieces, roundUp, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkSize, type Level, readOptions } from '@x/contract';
import { acquire } from '@x/kernel/host';
import { OUTPUT } from '@x/lz77';
import { DATA, TOKENS } from '@x/lz77/layout';
import { TOKEN_SIZE } from '@x/lz77/tokens';
import { type Algorithm, tokenize } from './algorithms';
import { GROUP_SIZE } from './constants';
import kernel from './encode.kernel.ts?compiled';
import { GRAMMAR, headerBytes, methodOf } from './encoding';
import { type CompressOptions, YAZ0_OPTIONS } from './options';

const FORMAT = 'yaz0';
/** Whole groups, few enough to stay in the first-level cache. */
const STORE_STEP = 0x4000;

/**
 * Returns the most bytes that `size` plain bytes can take in Yaz0, Yay0 or MIO0, before `padTo`.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressBound(size: number): number {
  checkSize(FORMAT, size);
  return size + Math.floor(size / GROUP_SIZE) + 24;
}

/** The size of a file once an algorithm has added its zeros to a stream of `size` bytes. */
export function endedSize(method: Level | Algorithm, size: number, tokenCount: number): number {
  if (method === 'nintendo' || method === 'mk8') return tokenCount % GROUP_SIZE === 0 ? size + 1 : size;
  if (method === 'haroohie') return roundUp(size, 4);
  return method === 'worst-case' ? Math.floor(compressBound(tokenCount) / 8) * 8 : size;
}

/** Hands the groups to `take` piece by piece, as views, and returns the number of tokens. */
export function writeGroups(input: Uint8Array, method: Level | Algorithm, take: (piece: Uint8Array) => void): number {
  let tokenCount = 0;
  tokenize(FORMAT, GRAMMAR, input, method, ({ run, bytes }, start, end) => {
    tokenCount += (end - start) / TOKEN_SIZE;
    take(bytes.subarray(OUTPUT, run.writeYaz0(start, end, OUTPUT)));
  });
  return tokenCount;
}

/** The `worst-case` file. Its size is known and it needs no tokens. */
function store(input: Uint8Array, header: Uint8Array, padTo: number): Bytes {
  const { run, bytes } = acquire<typeof import('./encode.kernel')>(FORMAT, kernel, TOKENS);
  const output = allocate(FORMAT, roundUp(endedSize('worst-case', 0, input.length), padTo));
  output.set(header);
  let position = header.length;
  for (let from = 0; from < input.length; from += STORE_STEP) {
    const piece = input.subarray(from, from + STORE_STEP);
    bytes.set(piece, DATA);
    const end = run.writeLiterals(DATA, DATA + piece.length, OUTPUT);
    output.set(bytes.subarray(OUTPUT, end), position);
    position += end - OUTPUT;
  }
  return output.fill(0, position);
}

/**
 * Encodes `data` as a Yaz0 file, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than the level takes.
 * @example
 * const file = compress(archive, { algorithm: 'nintendo', padTo: 32 });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const checked = readOptions(FORMAT, options, YAZ0_OPTIONS);
  const method = methodOf(FORMAT, input, checked);
  const header = headerBytes(
    checked.magic,
    [input.length, checked.alignment, checked.reserved],
    checked.byteOrder === 'little',
  );
  if (method === 'worst-case') return store(input, header, checked.padTo);
  const output = new Pieces();
  output.add(header);
  const tokenCount = writeGroups(input, method, (piece) => output.add(piece));
  return output.join(FORMAT, roundUp(endedSize(method, output.size, tokenCount), checked.padTo));
}
