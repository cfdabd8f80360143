// Makes up the cases for one target, and counts what came of them.
import { setImmediate } from 'node:timers/promises';
import { CodecError } from '@x/contract';
import { mixed, noise, periodic, seededRandom } from '@x/testkit/data';
import type { Run, Tally } from './case';
import { type Format, formatOf, type Sides, writesFromNothing } from './library';
import { mutate } from './mutate';
import { mutateRom } from './mutate-rom';
import { type Options, pick, type Random, randomOptions, sharedOptions } from './options';
import { attempt } from './outcome';
import { seedsFor } from './seeds';

/** The target that stands for the umbrella's `detect`. Every other is a format's id. */
export const DETECT = 'detect';
/** Mutants made of one valid file: as many as fit in `bytes`, so that large files do not take all the time. */
const BATCH = { least: 10, most: 200, bytes: 20_000 };
/** An encoder may refuse the data or the options. */
const MOST_REFUSALS = 200;
/** Keeps a padding option from making a sample of gigabytes. */
const MAX_ENCODE_OPTION = 70_000;
const MAX_SAMPLE_SIZE = 2 ** 20;

export interface Plan {
  readonly target: string;
  readonly seed: number;
  /** How many mutants to try. */
  readonly cases: number;
}

interface Sample {
  readonly file: Uint8Array;
  readonly options: Options;
}

/** Mostly small. One in 400 is large enough to cross the edges of windows and blocks. */
function plainData(random: Random): Uint8Array {
  const seed = random(2 ** 30);
  const anySize = random(400) ? random(8 << random(9)) : random(8192 << random(7));
  const size = random(2) ? anySize : anySize & ~3;
  const kind = random(8);
  if (kind === 0) return periodic(size, 1 + random(20), seed);
  return kind < 3 ? noise(size, seed, pick([2, 16, 256], random)) : mixed(size, seed);
}

async function encodeSample(format: Format, random: Random, run: Run): Promise<Sample | undefined> {
  for (let tries = 0; tries < MOST_REFUSALS; tries++) {
    const options = randomOptions(format.options.encode, random, MAX_ENCODE_OPTION);
    if ('maxOutputSize' in format.options.encode) options.maxOutputSize = MAX_SAMPLE_SIZE;
    const file = await run({
      action: 'encode',
      format: format.id,
      input: plainData(random),
      options,
      salt: random(2 ** 30),
    });
    if (file === undefined) return undefined;
    if (file instanceof Uint8Array) return { file, options: sharedOptions(options, format.options.decode) };
  }
  throw new Error(`${format.id} refused ${MOST_REFUSALS} inputs in a row`);
}

/** The options that fit the sample, now and then with others over them, and a limit that keeps each case short. */
function decodeOptions(format: Format, { file, options }: Sample, random: Random): Options {
  const specs = format.options.decode;
  const others = random(4) ? {} : randomOptions(specs, random);
  const limit = random(8) ? Math.min(2 * MAX_SAMPLE_SIZE, 16_384 + 64 * file.length) : random(4 * file.length);
  return { ...options, ...others, ...('maxOutputSize' in specs && { maxOutputSize: limit }) };
}

/** Ends early when `stopped` says so. */
export async function campaign(
  sides: Sides,
  { target, seed, cases }: Plan,
  files: readonly Uint8Array[],
  run: Run,
  stopped: () => boolean,
): Promise<Tally> {
  const random = seededRandom(seed);
  const formats = target === DETECT ? sides.node.formats : [formatOf(sides.node, target)];
  const seeds = new Map(formats.map((format) => [format, seedsFor(format, files)]));
  const tally: Tally = { roundTrips: 0, accepted: 0, refused: 0 };
  let previous: Sample | undefined;

  for (let left = cases; left > 0 && !stopped(); ) {
    // `node:zlib` lets go of a stream on the next tick, which awaiting promises alone never reaches.
    await setImmediate();
    const format = pick(formats, random);
    const own = seeds.get(format) ?? [];
    const encodes = writesFromNothing(format);
    if (!encodes && !own.length) throw new Error(`${format.id} cannot write a sample and has no seed file`);
    const fromFile = own.length && (!encodes || random(8) === 0);
    const sample = fromFile ? { file: pick(own, random), options: {} } : await encodeSample(format, random, run);
    if (!sample) continue;
    if (!fromFile) tally.roundTrips++;
    const other = previous ?? sample;
    const batchSize = Math.max(BATCH.least, Math.min(BATCH.most, BATCH.bytes / sample.file.length));
    let options: Options = {};
    for (let i = 0; i < batchSize && left > 0 && !stopped(); i++, left--) {
      if (i % 20 === 0) options = decodeOptions(format, sample, random);
      // Only one side decodes another file first, so a result that depends on leftover memory differs.
      if (target !== DETECT && format.kind === 'codec' && other.file.length < 4096 && random(8) === 0) {
        attempt(() => format.decode(other.file, { ...other.options, maxOutputSize: MAX_SAMPLE_SIZE }));
      }
      const input = (format.id === 'nds-rom' ? mutateRom : mutate)(sample.file, other.file, random);
      const action = target === DETECT ? 'detect' : 'decode';
      const outcome = await run({ action, format: format.id, input, options, salt: random(2 ** 30) });
      if (outcome instanceof CodecError) tally.refused++;
      else if (outcome !== undefined) tally.accepted++;
    }
    previous = sample;
  }
  return tally;
}
