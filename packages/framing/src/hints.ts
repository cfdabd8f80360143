// Tells a caller who gave one container to the decoder of another which function to call.
import { CodecError, withRemedy } from '@x/contract';
import { formatByMagic } from './magics';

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

/**
 * What to throw for `error`, which a decoder threw on `input`: it gets `looksLike` if the input is in another container.
 * `sniff` names the container of input that has no magic number, and must be sure of it.
 */
export function withHint(error: unknown, input: Uint8Array, sniff?: () => string | undefined): unknown {
  if (!(error instanceof CodecError)) return error;
  const { format, code } = error;
  const isMisread = MISREADINGS.includes(code);
  const looksLike = formatByMagic(input) ?? (isMisread ? sniff?.() : undefined);
  // The decoder of LZ4 frames reads legacy frames too.
  const isOwn = looksLike === format || (format === 'lz4' && looksLike === 'lz4-legacy');
  if (!looksLike || isOwn || !(isMisread || code === 'LIMIT')) return error;
  // A size that passes the limit was here a magic number, so raising the limit would not help.
  const failure = isMisread ? error : new CodecError('BAD_MAGIC', format, 'found another magic number', 0);
  return withRemedy(failure, { looksLike, advice: adviceFor(format, looksLike) });
}
