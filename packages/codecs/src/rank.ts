// Ranks formats against a file, by its content first and by its name second.
import type { Confidence, FormatBase } from '@x/contract';
import type { AnyFormat, Options } from './table';

export interface Candidate<Format = AnyFormat> {
  format: Format;
  confidence: Confidence;
  /** The decode options that the file needs. Absent when it needs none. */
  options?: Options;
}

const CONFIDENCES: readonly Confidence[] = ['certain', 'likely', 'possible'];

/** 0 for the surest. */
const doubtOf = (confidence: Confidence): number => CONFIDENCES.indexOf(confidence);

/** The longest extension of `format` that ends `name`, in any case. */
export function extensionOf({ extensions }: Pick<FormatBase, 'extensions'>, name: string): string | undefined {
  const lower = name.toLowerCase();
  return extensions.filter((extension) => lower.endsWith(extension)).sort((a, b) => b.length - a.length)[0];
}

/** What one format says of a file of `size` bytes that starts with `head`. */
export function candidateOf<Format extends AnyFormat>(
  format: Format,
  head: Uint8Array,
  size: number,
): Candidate<Format> | undefined {
  const confidence = format.detect?.(head, size);
  const variant = format.kind === 'codec' ? format.detectVariant?.(head, size) : undefined;
  if (variant && (!confidence || doubtOf(variant.confidence) <= doubtOf(confidence))) {
    return { format, confidence: variant.confidence, options: variant.options as Options };
  }
  return confidence && { format, confidence };
}

/**
 * The formats that may have written a file of `size` bytes that starts with `head`, best first. The file's name never
 * adds a format. It puts one first among equals, and makes a "possible" one "likely" if no other format with that
 * extension fits the content.
 */
export function rankFormats<Format extends AnyFormat>(
  formats: readonly Format[],
  head: Uint8Array,
  size: number,
  name = '',
): Candidate<Format>[] {
  const candidates = formats.flatMap((format) => candidateOf(format, head, size) ?? []);
  const named = candidates.filter(({ format }) => extensionOf(format, name));
  if (named.length === 1 && named[0].confidence === 'possible') named[0].confidence = 'likely';
  return [...new Set([...named, ...candidates])].sort((a, b) => doubtOf(a.confidence) - doubtOf(b.confidence));
}
