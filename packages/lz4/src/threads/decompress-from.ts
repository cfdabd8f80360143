import { ByteReader } from '@x/bitio';
import { givenOptions } from '@x/contract';
import { Xxhash32 } from '@x/crypto/xxhash32';
import { FRAME_MAGIC } from '../constants';
import { type Header, readDescriptor, readMagic } from '../frame-header';
import type { FrameListener } from '../frame-steps';
import { reusedOutlet } from '../outlet';
import { type DecompressStreamOptions, decoderOf } from '../stream-decode';
import { decodeBlocks } from './decode-blocks';
import { type ThreadOptions, threadCount } from './options';
import { checkReader, type ReadAt, readFully } from './read';

const FORMAT = 'lz4';
/** The ordinary decoder spares a copy if each push gives little enough output. */
const PUSH_SIZE = 0x20000;
/** On smaller blocks the ordinary decoder is the faster one. */
const LEAST_BLOCK = 0x40000;

interface Settings {
  format?: string;
  dictionary?: unknown;
  maxOutputSize?: number;
}

/** The header at the start of `input`, if `decodeBlocks` can take its frame and the ordinary decoder will accept it. */
function readPlainHeader(input: ByteReader, settings: Settings): Header | undefined {
  const { format = FORMAT, dictionary, maxOutputSize = Infinity } = settings;
  try {
    if (format !== FORMAT || dictionary || readMagic(input) !== FRAME_MAGIC) return undefined;
    const header = readDescriptor(input);
    const { blockSize, independentBlocks, blockChecksum, dictionaryId, size = 0 } = header;
    const isPlain = independentBlocks && !blockChecksum && dictionaryId === undefined;
    return isPlain && blockSize >= LEAST_BLOCK && size <= maxOutputSize ? header : undefined;
  } catch {
    // The ordinary decoder says what is wrong.
    return undefined;
  }
}

/**
 * The fastest way to decompress a large file. It gives the bytes of `createDecompressStream`. The large
 * independent blocks of the first frame, which is what `compress` and the `lz4` tool write, are shared among threads.
 * There is one for each core by default, and the calling thread is one of them.
 *
 * @param read May be asked for the same part twice, so it cannot read from a pipe.
 * @returns The output in pieces. Each may be overwritten once the loop over them goes on or ends.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad argument, and what `decompress` does for bad data, in the loop.
 * @example
 * const read = (room, position) => readSync(input, room, { position });
 * for await (const piece of decompressFrom(read)) writeFileSync(output, piece);
 */
export async function* decompressFrom(
  read: ReadAt,
  options?: DecompressStreamOptions & ThreadOptions,
): AsyncGenerator<Uint8Array, void> {
  checkReader(read);
  const { threads, ...rest } = givenOptions(FORMAT, options);
  const count = threadCount(threads, 0);
  const settings = rest as Settings;

  // The ordinary decoder gets the input without the blocks that the threads have decoded, and is told of those.
  let skipped: { consumed: number; size: number; hash: Xxhash32 | undefined } | undefined;
  const catchUp: FrameListener = (input, decoder) => {
    if (!skipped) return;
    input.base += skipped.consumed;
    decoder.size += skipped.size;
    decoder.hash = skipped.hash;
    skipped = undefined;
  };
  const stream = decoderOf(rest as DecompressStreamOptions, reusedOutlet(), catchUp);

  const buffer = new Uint8Array(PUSH_SIZE);
  const head = new ByteReader(FORMAT, await readFully(read, buffer, 0));
  const header = readPlainHeader(head, settings);
  let position = 0;
  if (header) {
    skipped = { consumed: 0, size: 0, hash: header.contentChecksum ? new Xxhash32() : undefined };
    for await (const { plain, consumed } of decodeBlocks(read, head.at, header.blockSize, count)) {
      if (plain.length < LEAST_BLOCK || skipped.size + plain.length > (settings.maxOutputSize ?? Infinity)) break;
      skipped.consumed += consumed;
      skipped.size += plain.length;
      skipped.hash?.update(plain);
      yield plain;
    }
    position = head.at + skipped.consumed;
    yield* stream.push(buffer.subarray(0, head.at));
  }
  for (let isAtEnd = false; !isAtEnd; position += PUSH_SIZE) {
    const chunk = await readFully(read, buffer, position);
    isAtEnd = chunk.length < PUSH_SIZE;
    yield* stream.push(chunk);
  }
  yield* stream.end();
}
