// Ranks formats against a file. Shared by the umbrella, which holds every format, and the command, which loads few.
import type { Confidence, FormatBase } from '@x/contract';

export interface Candidate<Format> {
  format: Format;
  confidence: Confidence;
}

const CONFIDENCES: readonly Confidence[] = ['certain', 'likely', 'possible'];

/** The longest extension of `format` that ends `name`, in any case. */
export function extensionOf(format: FormatBase, name: string): string | undefined {
  const lower = name.toLowerCase();
  return format.extensions.filter((extension) => lower.endsWith(extension)).sort((a, b) => b.length - a.length)[0];
}

/**
 * The formats that may have written a file of `size` bytes that starts with `head`, best first. The file's name is a
 * second witness: it puts a format first among equals, and makes a "possible" one "likely". It never adds a format.
 */
export function rankFormats<Format extends FormatBase>(
  formats: readonly Format[],
  head: Uint8Array,
  size: number,
  name = '',
): Candidate<Format>[] {
  const named = formats.filter((format) => extensionOf(format, name));
  const candidates: Candidate<Format>[] = [];
  for (const format of new Set([...named, ...formats])) {
    const confidence = format.detect?.(head, size);
    if (!confidence) continue;
    const isBorneOut = confidence === 'possible' && named.length === 1 && named[0] === format;
    candidates.push({ format, confidence: isBorneOut ? 'likely' : confidence });
  }
  return candidates.sort((a, b) => CONFIDENCES.indexOf(a.confidence) - CONFIDENCES.indexOf(b.confidence));
}
