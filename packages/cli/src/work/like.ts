// `compress --like`: how to encode, learnt from an original file.
import { choosesEncoder, type Original, type Recipe, recipeLike } from '@x/codecs/internal';
import { CodecError, type CodecFormat } from '@x/contract';
import type { Flags } from '../flags';
import { note, warn } from '../io/reporter';
import { type Options, optionsFor, splitOptions } from '../options';
import { readingOf, recognise } from '../recognise';
import { asEncoder } from '../registry';
import { assignments } from '../text';
import { runBatch } from './batch';
import type { Job } from './job';
import { examineInput } from './original';

/** How to encode. */
export interface Method {
  codec: CodecFormat;
  recipe: Recipe;
  /** The room that the original has in its ROM. */
  slot?: number;
}

/**
 * The user's options for reading the original, and for writing. An option that only reading has, or that lists
 * dictionaries for the decoder to pick from, is for the original alone.
 */
function optionsOf(codec: CodecFormat, flags: Flags): [toRead: Options, toWrite: Options] {
  const { encode, decode } = codec.options;
  const isForReading = (name: string): boolean =>
    Object.hasOwn(decode, name) && (!Object.hasOwn(encode, name) || Boolean(decode[name].multiple));
  const [reading, writing] = splitOptions(flags, isForReading);
  return [optionsFor(codec, 'decode', reading), optionsFor(codec, 'encode', writing)];
}

async function methodOf(job: Job, flags: Flags, usesStdout: boolean): Promise<Method> {
  const { input } = job;
  const recognition = await recognise(input, flags);
  const codec = asEncoder(recognition.format);
  const [toRead, given] = optionsOf(codec, flags);
  const identifies = !choosesEncoder(given);
  const examineWith = async (options: Options): Promise<[Original, Options]> => {
    const reading = await readingOf(recognition, input, options);
    return [await examineInput(reading, job, flags, { identifies }), reading.options];
  };
  // An option that both directions have, such as a byte order, may describe the original or only the new file.
  const shared = Object.entries(given).filter(([name]) => name in codec.options.decode);
  const [original, decodeOptions] = await examineWith({ ...toRead, ...Object.fromEntries(shared) }).catch((error) => {
    if (!shared.length || !(error instanceof CodecError)) throw error;
    return examineWith(toRead).catch(() => Promise.reject(error));
  });

  const recipe = recipeLike(codec, original, { decodeOptions, given });
  const caveat = original.encoder || !identifies ? '' : '; its encoder is not known, so the bytes may differ';
  if (!usesStdout) note(flags, `${`like ${input.name}: ${codec.id} ${assignments(recipe.options)}`.trim()}${caveat}`);
  for (const phrase of original.lost) warn(`${input.name}: --like cannot keep ${phrase}`);
  return { codec, recipe, slot: flags.length ?? (flags.offset === undefined ? undefined : original.size) };
}

/** `undefined` if the original cannot be read, which has been reported. */
export async function methodLike(original: string, flags: Flags, usesStdout: boolean): Promise<Method | undefined> {
  const sources = [{ path: original, relative: original }];
  const [outcome] = await runBatch({ sources, flags, work: (job) => methodOf(job, flags, usesStdout) });
  return 'result' in outcome ? outcome.result : undefined;
}
