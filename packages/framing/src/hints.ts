// Tells a caller who gave one container to the decoder of another which function to call.
import { type ByteReader, toBytes } from '@x/bitio';
import { type BytesLike, CodecError, withRemedy } from '@x/contract';
import type { Steps } from '@x/streams/steps';
import { formatByMagic, LONGEST_MAGIC } from './magics';

/** The errors that the wrong container can cause. After any other, the decoder has recognised its own format. */
const MISREADINGS = ['BAD_MAGIC', 'TRUNCATED', 'CORRUPT', 'UNSUPPORTED'];

const packageOf = (format: string): string | undefined => /lz4|snappy|lzo/.exec(format)?.[0];

/** What to tell the caller of `format`'s decoder. A function is named after its id: `lz4-java` has `decompressJava`. */
export function adviceFor(format: string, looksLike: string): string {
  const suffix = looksLike
    .replace(/^(lz4|snappy|lzo1x)\b/, '')
    .replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
  const home = packageOf(looksLike);
  return `for this data, call decompress${suffix}${home === packageOf(format) ? '' : ` from @x/${home}`}`;
}

/** Names the container of input that has no magic number. It must be sure of its answer. */
type Sniff = (input: Uint8Array) => string | undefined;

/** What to throw for `error`, which a decoder threw on `input`: it gets `looksLike` if that is another container. */
function withHint(format: string, error: unknown, input: Uint8Array, sniff?: Sniff): unknown {
  if (!(error instanceof CodecError) || error.format !== format) return error;
  const { code } = error;
  const isMisread = MISREADINGS.includes(code);
  const looksLike = formatByMagic(input) ?? (isMisread ? sniff?.(input) : undefined);
  // The decoder of LZ4 frames reads legacy frames too.
  const isOwn = looksLike === format || (format === 'lz4' && looksLike === 'lz4-legacy');
  if (!looksLike || isOwn || !(isMisread || code === 'LIMIT')) return error;
  // A size that passes the limit was here a magic number, so raising the limit would not help.
  const failure = isMisread ? error : new CodecError('BAD_MAGIC', format, 'found another magic number', 0);
  return withRemedy(failure, { looksLike, advice: adviceFor(format, looksLike) });
}

/** Runs a decoder on `data`. If that fails on another container, the error says which. */
export function hinted<Result>(
  format: string,
  data: BytesLike,
  decode: (input: Uint8Array) => Result,
  sniff?: Sniff,
): Result {
  const input = toBytes(format, data);
  try {
    return decode(input);
  } catch (error) {
    throw withHint(format, error, input, sniff);
  }
}

/** The same for a stream, in which only a magic number can tell. */
export function* hintedSteps(input: ByteReader, steps: Steps): Steps {
  let head: Uint8Array = new Uint8Array(0);
  try {
    for (const step of steps) {
      yield step;
      if (!input.offset) head = input.bytes.slice(0, LONGEST_MAGIC);
    }
  } catch (error) {
    throw withHint(input.format, error, head);
  }
}
