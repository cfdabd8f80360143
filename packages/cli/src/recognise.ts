// Which format an input is in: by `-f`, by its content, or at last by its name.

import { type Candidate, extensionOf, rankFormats } from '@x/codecs/internal';
import type { Confidence } from '@x/contract';
import { otherByteOrder } from './byte-order';
import { Failure } from './errors';
import type { Flags } from './flags';
import type { Input } from './io/input';
import { allFormats, type Format, formatById, search } from './registry';

/** Enough for every magic number, and for the start of an archive's table. */
export const HEAD_SIZE = 0x10000;
/** A file up to this size is read at once, and goes to the first package that is sure of it. */
const SMALL_SIZE = 0x100000;
/** A trial decode sees at most this much. */
const MAX_TRIAL_SIZE = 0x4000000;
/** A shorter file may decode in the other byte order by chance. */
const MIN_SWAPPED_SIZE = 128;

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

/** The best of `formats`, if it is certain, or is likely and has no equal. */
function decide(formats: readonly Format[], head: Uint8Array, size: number, name: string): Recognition | undefined {
  const [best, second] = rankFormats(formats, head, size, name);
  if (best?.confidence !== 'likely') return best?.confidence === 'certain' ? best : undefined;
  if (second?.confidence !== 'likely') return best;
  return extensionOf(best.format, name) && !extensionOf(second.format, name) ? best : undefined;
}

async function detect(input: Input, name: string): Promise<Recognition> {
  // Of a pipe that has not ended, all that is known is that it goes on.
  const sizeOf = (): number => input.size ?? Number.MAX_SAFE_INTEGER;
  const head = await input.peek(input.stats ? SMALL_SIZE : HEAD_SIZE);
  const isWhole = head.length === input.size;
  const prompt = await search({ name, head }, (formats) => {
    const found = decide(formats, head, sizeOf(), name);
    return isWhole || found?.confidence === 'certain' ? found : undefined;
  });
  if (prompt) return prompt;

  const formats = await allFormats();
  const trial = await input.peek(MAX_TRIAL_SIZE);
  const found = isWhole ? undefined : decide(formats, trial, sizeOf(), name);
  if (found) return found;
  if (trial.length === input.size && trial.length >= MIN_SWAPPED_SIZE) {
    const swapped = formats.find((format) => format.kind === 'codec' && otherByteOrder(format, trial));
    if (swapped) return { format: swapped, confidence: 'likely' };
  }
  const ranked = rankFormats(formats, trial, sizeOf(), name);
  const named = formats.filter((format) => extensionOf(format, name));
  // Its decoder either reads the file or says what is wrong with it, which detection cannot.
  if (named.length === 1 && ranked[0]?.confidence !== 'likely') return { format: named[0], confidence: 'named' };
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
