import { extensionOf } from '@x/codecs/internal';
import { usageError } from '../errors';
import type { Flags } from '../flags';
import { Destinations } from '../io/destinations';
import { STANDARD } from '../io/input';
import { warn } from '../io/reporter';
import { binaryRefusal } from '../io/stdout';
import { isTerminal } from '../io/terminal';
import { type Source, sourcesOf } from '../io/walk';
import { optionsFor } from '../options';
import { asEncoder, formatById, formatForName } from '../registry';
import { counted } from '../text';
import { runBatch } from '../work/batch';
import { type Conversion, convert, summarise } from '../work/convert';
import { familiesOf } from '../work/families';
import type { Work } from '../work/job';
import { type Method, methodLike } from '../work/like';
import { encodeInput } from '../work/transcode';

/** Encoders take from twice to some hundred times as long as decoders. */
const EFFORT = 8;

/** A method as plain data. */
interface Settings extends Omit<Method, 'codec'> {
  format: string;
}

async function methodFromFlags(flags: Flags, output: string | undefined): Promise<Method> {
  const format =
    flags.format === undefined ? output && (await formatForName(output, 'codec')) : await formatById(flags.format);
  if (!format) {
    throw usageError(
      "expected a format: pass -f FORMAT ('xcodec formats' lists them), --like ORIGINAL, or -o FILE.EXT",
    );
  }
  const codec = asEncoder(format);
  return { codec, recipe: { options: optionsFor(codec, 'encode', flags) } };
}

export async function createWork(
  flags: Flags,
  sources: readonly Source[],
  { format, recipe, slot }: Settings,
): Promise<Work<Conversion>> {
  const codec = asEncoder(await formatById(format));
  const destinations = new Destinations(sources, flags);
  const suffix = (flags.like && extensionOf(codec, flags.like)) ?? codec.extensions[0] ?? `.${codec.id}`;
  const rename = (name: string): string => name + suffix;
  const passesOver = ({ path }: Source): boolean => path.endsWith(suffix) || Boolean(extensionOf(codec, path));
  return async (job) => {
    if (job.source.isFound && passesOver(job.source)) return undefined;
    const transcode = () => encodeInput(codec, recipe, job);
    const conversion = await convert(job, destinations, { codec, rename, passesOver, transcode });
    if (slot !== undefined && conversion.written > slot) {
      const excess = counted(conversion.written - slot, 'byte');
      warn(`${conversion.from} came out ${excess} larger than the original, and may not fit its place`);
    }
    return conversion;
  };
}

export async function run(operands: string[], flags: Flags): Promise<void> {
  const { like } = flags;
  const level = operands.find((operand) => /^-\d+$/.test(operand));
  if (level) throw usageError(`unknown option '${level}'; did you mean --level ${level.slice(1)}?`);
  const sources = sourcesOf(operands, flags.recursive);
  const { usesStdout, file, folder } = new Destinations(sources, flags);
  const method = await (like === undefined ? methodFromFlags(flags, file) : methodLike(like, flags, usesStdout));
  if (!method) return;
  if (usesStdout && isTerminal(1) && !flags.force) throw binaryRefusal();
  const { codec, recipe, slot } = method;
  const joinsResults = sources.length > 1 && (flags.stdout || flags.output === STANDARD);
  if (joinsResults && !codec.joinable && !flags.force) {
    throw usageError(`${codec.id} files cannot be read back once joined; use -o FOLDER, or --force to join them`);
  }
  const settings: Settings = { format: codec.id, recipe, slot };
  const outcomes = await runBatch({
    sources,
    flags,
    // With an original, the range is the place of that.
    range: like === undefined ? flags : {},
    usesStdout,
    work: await createWork(flags, sources, settings),
    sharing: { command: 'compress', settings, effort: EFFORT, families: () => familiesOf(sources, folder, flags) },
  });
  summarise('encode', sources, outcomes, flags);
}
