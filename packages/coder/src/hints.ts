// gzip, zlib and Zstandard are often taken for each other, and for the formats that have no magic number.
import { type ByteReader, hasText } from '@x/bitio';
import { CodecError, withRemedy } from '@x/contract';
import type { Steps } from '@x/streams/steps';

const MAGIC_SIZE = 4;
/** The errors that a file of another format leads to. */
const MISREAD = ['BAD_MAGIC', 'CORRUPT', 'TRUNCATED'];

function formatAt({ bytes, at }: ByteReader): string | undefined {
  if (hasText(bytes, '\x1f\x8b\x08', at)) return 'gzip';
  if (hasText(bytes, '\x28\xb5\x2f\xfd', at)) return 'zstd';
  // Only zlib's usual first byte counts. With the rare ones, one file in a thousand would pass.
  return bytes[at] === 0x78 && (0x7800 + bytes[at + 1]) % 31 === 0 ? 'zlib' : undefined;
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
