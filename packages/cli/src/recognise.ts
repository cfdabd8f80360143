// Which format an input is in: by `-f`, by its content, or at last by its name.
import type { Confidence } from '@x/bitio';
import { type Candidate, extensionOf, rankFormats } from '@x/bitio/detect';
import { Failure } from './errors';
import type { Flags } from './flags';
import type { Input } from './io/input';
import { allFormats, type Format, findFormat, formatById } from './registry';

/** Enough for every magic number, and for the start of an archive's table. */
export const HEAD_SIZE = 0x10000;
/** A trial decode sees at most this much. */
const MAX_TRIAL_SIZE = 0x4000000;

export interface Recognition {
  format: Format;
  /** `named` means that only the file's extension speaks for it, and `given` that `-f` does. */
  confidence: Confidence | 'named' | 'given';
}

export class UnknownFormat extends Failure {
  readonly candidates: { format: string; confidence: Confidence }[];

  constructor(ranked: readonly Candidate<Format>[], isEmpty: boolean) {
    const choices = ranked.map(({ format, confidence }) => `-f ${format.id} (${confidence})`).join(' or ');
    const unknown = isEmpty
      ? 'is empty'
      : "not in a format that can be recognised; if you know it, pass -f FORMAT ('xcodec formats' lists them)";
    super('UNKNOWN_FORMAT', choices ? `not sure of the format; try ${choices}` : unknown);
    this.candidates = ranked.map(({ format, confidence }) => ({ format: format.id, confidence }));
  }
}

async function detect(input: Input, name: string): Promise<Recognition> {
  const sizeWith = (head: Uint8Array): number => input.size ?? Math.max(head.length + 1, 2 ** 32);
  const head = await input.peek(HEAD_SIZE);
  const certain = await findFormat((format) => format.detect?.(head, sizeWith(head)) === 'certain');
  if (certain) return { format: certain, confidence: 'certain' };

  const formats = await allFormats();
  const trial = await input.peek(MAX_TRIAL_SIZE);
  const ranked = rankFormats(formats, trial, sizeWith(trial), name);
  const named = formats.filter((format) => extensionOf(format, name));
  const [best, second] = ranked;
  if (best?.confidence === 'certain') return best;
  const isLikely = best?.confidence === 'likely';
  if (
    isLikely &&
    (second?.confidence !== 'likely' || (named.includes(best.format) && !named.includes(second.format)))
  ) {
    return best;
  }
  // Its decoder either reads the file or says what is wrong with it, which detection cannot.
  if (!isLikely && named.length === 1) return { format: named[0], confidence: 'named' };
  throw new UnknownFormat(ranked, head.length === 0);
}

export async function recognise(
  input: Input,
  { format, offset }: Pick<Flags, 'format' | 'offset'>,
): Promise<Recognition> {
  if (format !== undefined) return { format: await formatById(format), confidence: 'given' };
  // A file's name says nothing of data somewhere inside it.
  return detect(input, offset ? '' : input.name);
}

/** The format that a file of this name is meant to be written in. */
export function formatForName(name: string): Promise<Format | undefined> {
  return findFormat((format) => format.directions.includes('encode') && extensionOf(format, name) !== undefined);
}
