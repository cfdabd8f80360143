// Settling on one format for a file: to read it, by its content or at last by its name, and to write it.
import { hasText } from '@x/bitio';
import type { CodecFormat, FormatBase } from '@x/contract';
import { type Candidate, candidateOf, extensionOf, rankFormats } from './rank';
import type { AnyFormat, Kind, Options } from './table';

/** The first of `ranked`, if it is certain, or is likely and has no equal. The file's name settles a tie. */
export function clearBest<Format extends AnyFormat>(
  [best, second]: readonly Candidate<Format>[],
  name = '',
): Candidate<Format> | undefined {
  if (best?.confidence !== 'likely') return best?.confidence === 'certain' ? best : undefined;
  if (second?.confidence !== 'likely') return best;
  // BLZ is known by its end, so an archive whose last entry is BLZ looks like both.
  const archives = [best, second].filter(({ format }) => format.kind === 'archive');
  if (archives.length === 1) return archives[0];
  return extensionOf(best.format, name) && !extensionOf(second.format, name) ? best : undefined;
}

/** The format of a file that starts with `head`, with any options that it needs. `undefined` if that is not clear. */
export function bestFormat<Format extends AnyFormat>(
  formats: readonly Format[],
  head: Uint8Array,
  { size = head.length, name = '' }: { size?: number; name?: string } = {},
): Candidate<Format> | undefined {
  return clearBest(rankFormats(formats, head, size, name), name);
}

/** The length of the longest of these magic numbers that `head` starts with; 0 if there is none. */
export function magicLength({ magics = [] }: Pick<FormatBase, 'magics'>, head: Uint8Array): number {
  return Math.max(0, ...magics.filter((magic) => hasText(head, magic)).map(({ length }) => length));
}

/**
 * For a file whose content is not clear: the format that its extension stands for, whose decoder can then say what is
 * wrong with it. Of formats that share the extension, it is the first that the content does not speak against.
 */
export function namedFormat<Format extends AnyFormat>(
  formats: readonly Format[],
  ranked: readonly Candidate<Format>[],
  head: Uint8Array,
  name: string,
): Format | undefined {
  const named = formats.filter((format) => extensionOf(format, name));
  const fitting = ranked.find(({ format }) => named.includes(format));
  if (ranked[0]?.confidence === 'likely') return undefined;
  if (named.length === 1) return named[0];
  return (
    fitting?.format ??
    named.find((format) => magicLength(format, head)) ??
    // Only the extension's first format may claim a file with no evidence at all.
    named.slice(0, 1).find(({ magics }) => !magics)
  );
}

/** What a file that no format claims is, if any format can tell: "a DOS program that is not packed". */
export function explanationOf(formats: readonly AnyFormat[], head: Uint8Array, size: number): string | undefined {
  return formats.map((format) => format.explainUnknown?.(head, size)).find(Boolean);
}

/** The decode options that a file needs, when its format was settled by something other than its content. */
export function optionsNeeded(codec: CodecFormat, head: Uint8Array, size = head.length): Options | undefined {
  return codec.detectVariant && candidateOf(codec, head, size)?.options;
}

/** The format in which to write a file of this name: the first of the right kind that has its extension. */
export function formatToWrite<Format extends AnyFormat>(
  formats: readonly Format[],
  name: string,
  kind?: Kind,
): Format | undefined {
  return formats.find(
    (format) => (!kind || format.kind === kind) && format.directions.includes('encode') && extensionOf(format, name),
  );
}
