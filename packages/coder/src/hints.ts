// gzip, zlib and Zstandard are often taken for each other, and for the formats that have no magic number.
import { type ByteReader, hasText } from '@x/bitio';
import { CodecError, withRemedy } from '@x/contract';
import type { Steps } from '@x/streams/steps';

const MAGIC_SIZE = 4;
/** The errors that a file of another format leads to. */
const MISREAD = ['BAD_MAGIC', 'CORRUPT', 'TRUNCATED'];
/** zlib's second byte at each of its four hints of the level, and at the two highest with a dictionary. */
const ZLIB_FLAGS = [0x01, 0x5e, 0x9c, 0xda, 0xbb, 0xf9];

function formatAt({ bytes, at }: ByteReader): string | undefined {
  if (hasText(bytes, '\x1f\x8b\x08', at)) return 'gzip';
  if (hasText(bytes, '\x28\xb5\x2f\xfd', at)) return 'zstd';
  // Only zlib's usual headers count. With the rare ones, one file in a thousand would pass, and so would the text "x = 1".
  return bytes[at] === 0x78 && ZLIB_FLAGS.includes(bytes[at + 1]) ? 'zlib' : undefined;
}

export function withHint(error: CodecError, looksLike: string): CodecError {
  return withRemedy(error, { looksLike, advice: `this looks like ${looksLike}` });
}

/** Runs `steps`, which have not started. If they fail on input that starts as another format does, the error says so. */
export function* hinted(input: ByteReader, steps: Steps): Steps {
  yield MAGIC_SIZE;
  const found = formatAt(input);
  try {
    yield* steps;
  } catch (error) {
    const isMisread = found && found !== input.format && error instanceof CodecError && MISREAD.includes(error.code);
    throw isMisread ? withHint(error, found) : error;
  }
}
