// Which format an input is in: by `-f`, by its content, or at last by its name. The library decides; this reads as
// little of the input, and loads as few formats, as that allows.
import {
  bestFormat,
  type Candidate,
  candidateOf,
  clearBest,
  explanationOf,
  namedFormat,
  optionsNeeded,
  rankFormats,
} from '@x/codecs/internal';
import type { CodecFormat, Confidence } from '@x/contract';
import { Failure } from './errors';
import type { Flags } from './flags';
import type { Input } from './io/input';
import type { Options } from './options';
import { allFormats, asCodec, type Format, formatById, formatMarking, search } from './registry';

/** Enough for every magic number, and for the start of an archive's table. */
export const HEAD_SIZE = 0x10000;
/** A file up to this size is read at once, and goes to the first package that is sure of it. */
const SMALL_SIZE = 0x100000;
/** A trial decode sees at most this much. */
const MAX_TRIAL_SIZE = 0x4000000;

export interface Recognition {
  format: Format;
  /** `named` means that only the file's extension speaks for it, and `given` that `-f` does. */
  confidence: Confidence | 'named' | 'given';
  /** The decode options that the file needs. Absent if detection has not seen enough of it to tell. */
  needs?: Options;
}

/** How to decode an input. */
export interface Reading {
  codec: CodecFormat;
  options: Options;
  /** Whether nothing in the content was found to speak for the format. */
  isGuessed: boolean;
}

export class UnknownFormat extends Failure {
  readonly candidates: { format: string; confidence: Confidence }[];

  /** `nature` says what the file is, where that is known: "empty". */
  constructor(ranked: readonly Candidate[], nature: string | undefined) {
    const choices = ranked.map(({ format, confidence }) => `-f ${format.id} (${confidence})`).join(' or ');
    const unknown = choices
      ? `not sure of the format; try ${choices}`
      : "not in a format that can be recognised; if you know it, pass -f FORMAT ('xcodec formats' lists them)";
    super('UNKNOWN_FORMAT', nature ? `is ${nature}` : unknown);
    this.candidates = ranked.map(({ format, confidence }) => ({ format: format.id, confidence }));
  }
}

/** Of a pipe that has not ended, all that is known is that it goes on. */
function sizeOf(input: Input): number {
  return input.size ?? Number.MAX_SAFE_INTEGER;
}

function recognitionOf({ format, confidence, options = {} }: Candidate): Recognition {
  return { format, confidence, needs: options };
}

async function detect(input: Input, name: string): Promise<Recognition> {
  const head = await input.peek(input.stats ? SMALL_SIZE : HEAD_SIZE);
  const isWhole = head.length === input.size;
  const marking = formatMarking(head);
  const marked = marking && candidateOf(marking, head, sizeOf(input));
  const prompt =
    marked?.confidence === 'certain'
      ? marked
      : await search({ name, head }, (formats) => {
          const found = bestFormat(formats, head, { size: sizeOf(input), name });
          return isWhole || found?.confidence === 'certain' ? found : undefined;
        });
  if (prompt) return isWhole ? recognitionOf(prompt) : { format: prompt.format, confidence: prompt.confidence };

  const formats = await allFormats();
  const trial = await input.peek(MAX_TRIAL_SIZE);
  const ranked = rankFormats(formats, trial, sizeOf(input), name);
  const found = clearBest(ranked, name);
  if (found) return recognitionOf(found);
  const nature = trial.length ? explanationOf(formats, trial, sizeOf(input)) : undefined;
  // Its decoder either reads the file or says what is wrong with it, which detection cannot.
  const named = nature ? undefined : namedFormat(formats, ranked, trial, name);
  if (named) return { format: named, confidence: 'named' };
  throw new UnknownFormat(ranked, trial.length ? nature : 'empty');
}

export async function recognise(
  input: Input,
  { format, offset }: Pick<Flags, 'format' | 'offset'>,
): Promise<Recognition> {
  if (format !== undefined) return { format: await formatById(format), confidence: 'given' };
  // A file's name says nothing of data somewhere inside it.
  return detect(input, offset ? '' : input.name);
}

/** How to decode a recognised input: with the options that its content calls for, and over them those `given`. */
export async function readingOf(recognition: Recognition, input: Input, given: Options): Promise<Reading> {
  const { format, confidence } = recognition;
  const codec = asCodec(format);
  // Asked first, not after a failure: in the wrong byte order a stream can seem to end early, and so to be whole.
  const needs =
    recognition.needs ?? (codec.detectVariant && optionsNeeded(codec, await input.peek(MAX_TRIAL_SIZE), sizeOf(input)));
  return { codec, options: { ...needs, ...given }, isGuessed: confidence === 'given' || confidence === 'named' };
}
