import { extensionOf } from '@x/codecs/internal';
import type { CodecFormat } from '@x/contract';
import { usageError } from '../errors';
import type { Flags } from '../flags';
import { Destinations } from '../io/destinations';
import { STANDARD } from '../io/input';
import { note } from '../io/reporter';
import { binaryRefusal } from '../io/stdout';
import { isTerminal } from '../io/terminal';
import { type Source, sourcesOf } from '../io/walk';
import { type Options, optionsFor } from '../options';
import { recognise } from '../recognise';
import { asCodec, type Format, formatById, formatForName } from '../registry';
import { assignments, counted } from '../text';
import { type Job, runBatch } from '../work/batch';
import { convert, summarise } from '../work/convert';
import { examine } from '../work/original';
import { encodeInput } from '../work/transcode';

/** How to encode. */
interface Recipe {
  codec: CodecFormat;
  options: Options;
  /** The room that the original has in its ROM. */
  slot?: number;
}

/** The formats whose decoders go on to a second stream. Most others stop at the end of the first, without a word. */
const JOINABLE = ['gzip', 'zstd', 'lz4', 'lz4-legacy', 'lz4-minimal', 'lz4net-stream', 'snappy-framed'];

function encoderOf(format: Format): CodecFormat {
  const codec = asCodec(format);
  if (!codec.encode) throw usageError(`${codec.id} can only be decompressed`);
  return codec;
}

async function recipeFromFlags(flags: Flags, output: string | undefined): Promise<Recipe> {
  const format =
    flags.format === undefined ? output && (await formatForName(output, 'codec')) : await formatById(flags.format);
  if (!format) {
    throw usageError(
      "expected a format: pass -f FORMAT ('xcodec formats' lists them), --like ORIGINAL, or -o FILE.EXT",
    );
  }
  const codec = encoderOf(format);
  return { codec, options: optionsFor(codec, 'encode', flags) };
}

async function recipeFromOriginal(job: Job, flags: Flags, usesStdout: boolean): Promise<Recipe> {
  const codec = encoderOf((await recognise(job.input, flags)).format);
  const given = optionsFor(codec, 'encode', flags);
  // Those that both directions have, such as a byte order, are needed to read the original too.
  const decodeOptions = Object.fromEntries(Object.entries(given).filter(([name]) => name in codec.options.decode));
  const choosesEncoder = 'level' in given || 'algorithm' in given;
  const { layout, encoder, slot } = await examine(codec, job, flags, { identifies: !choosesEncoder, decodeOptions });
  const options = { ...layout, ...encoder, ...given };
  const caveat = encoder || choosesEncoder ? '' : '; its encoder is not known, so the bytes may differ';
  if (!usesStdout) note(flags, `${`like ${job.input.name}: ${codec.id} ${assignments(options)}`.trim()}${caveat}`);
  return { codec, options, slot };
}

/** `undefined` if the original cannot be read, which has been reported. */
async function recipeLike(original: string, flags: Flags, usesStdout: boolean): Promise<Recipe | undefined> {
  const sources = [{ path: original, relative: original }];
  const [outcome] = await runBatch({ sources, flags, work: (job) => recipeFromOriginal(job, flags, usesStdout) });
  return 'result' in outcome ? outcome.result : undefined;
}

export async function run(operands: string[], flags: Flags): Promise<void> {
  const { like } = flags;
  const level = operands.find((operand) => /^-\d+$/.test(operand));
  if (level) throw usageError(`unknown option '${level}'; did you mean --level ${level.slice(1)}?`);
  const sources = sourcesOf(operands, flags.recursive);
  const destinations = new Destinations(sources, flags);
  const { usesStdout } = destinations;
  const recipe = await (like === undefined
    ? recipeFromFlags(flags, destinations.file)
    : recipeLike(like, flags, usesStdout));
  if (!recipe) return;
  if (usesStdout && isTerminal(1) && !flags.force) throw binaryRefusal();
  const { codec, options, slot } = recipe;
  const joinsResults = sources.length > 1 && (flags.stdout || flags.output === STANDARD);
  if (joinsResults && !JOINABLE.includes(codec.id) && !flags.force) {
    throw usageError(`${codec.id} files cannot be read back once joined; use -o FOLDER, or --force to join them`);
  }
  const suffix = (like && extensionOf(codec, like)) ?? codec.extensions[0] ?? `.${codec.id}`;
  const rename = (name: string): string => name + suffix;
  const passesOver = ({ path }: Source): boolean => path.endsWith(suffix) || Boolean(extensionOf(codec, path));
  const outcomes = await runBatch({
    sources,
    // With an original, the range is the place of that.
    flags: like === undefined ? flags : { ...flags, offset: undefined, length: undefined },
    usesStdout,
    async work(job) {
      if (job.source.isFound && passesOver(job.source)) return undefined;
      const transcode = () => encodeInput(codec, options, job);
      const conversion = await convert(job, destinations, { codec, rename, passesOver, transcode });
      if (slot !== undefined && conversion.written > slot) {
        const excess = counted(conversion.written - slot, 'byte');
        note(
          {},
          `xcodec: warning: ${conversion.from} came out ${excess} larger than the original, and may not fit its place`,
        );
      }
      return conversion;
    },
  });
  summarise('encode', sources, outcomes, flags);
}
