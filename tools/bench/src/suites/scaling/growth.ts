// A program for `runApart`: the time and memory that one family's calls take, and what they keep.
import { createRequire } from 'node:module';
import { CodecError } from '@x/bitio';
import { answer, collectGarbage, peakMemory, settleMemory } from '../../apart';
import { assertSameBytes } from '../../jobs';
import { now } from '../../timing';
import { FACTOR, MOST_GROWTH, MOST_TRIES } from './bounds';
import { codecOf, decodeOptionsOf, type Subject, TEXTURES, type Texture, titleOf } from './subjects';

export interface Request {
  readonly subjects: readonly Subject[];
  readonly size: number;
}

/** Sizes are in bytes. The peak is of resident memory, above the level before the package's first call. */
export interface Usage {
  readonly input: number;
  readonly output: number;
  readonly peak: number;
  readonly seconds: number;
}

/** A large call against one with a tenth of its input. */
export interface Run {
  readonly what: string;
  readonly subject: Subject;
  readonly action: string;
  readonly time: number;
  /** Against a repeat of the small call, which finds its working memory mapped. */
  readonly timeToRepeat: number;
  readonly memory: number;
  readonly large: Usage;
}

export interface Result {
  readonly runs: Run[];
  /** The most that stayed in use after a call. */
  readonly kept: number;
}

/** Long enough for the engine to optimise the code, or the small call would look slow. */
const WARM_UP_SECONDS = 0.03;

type Library = typeof import('@x/codecs');

/** A copy of the product that has made no call, and so holds no memory that would hide what a call takes. */
function freshLibrary(): Library {
  const require = createRequire(import.meta.url);
  const loaded = new Set(Object.keys(require.cache));
  const library = require('@x/codecs');
  for (const path of Object.keys(require.cache)) if (!loaded.has(path)) delete require.cache[path];
  return library;
}

/** What `work` takes for each input but the first, on which it warms up, and all its results. */
function measure(work: (data: Uint8Array) => Uint8Array, [tiny, ...inputs]: Uint8Array[]): [Usage[], Uint8Array[]] {
  const before = settleMemory();
  const outputs = [work(tiny)];
  for (const end = now() + WARM_UP_SECONDS; now() < end; ) work(tiny);
  const usages = inputs.map((input) => {
    const held = outputs.reduce((sum, { length }) => sum + length, 0);
    settleMemory();
    const start = now();
    const output = work(input);
    const seconds = now() - start;
    outputs.push(output);
    return { input: input.length, output: output.length, peak: Math.max(0, peakMemory() - before - held), seconds };
  });
  return [usages, outputs];
}

/** For each action, the usage of the small call, of its repeat and of the large one. */
function measureSubject(subject: Subject, plain: Uint8Array): Record<string, Usage[]> {
  const codec = codecOf(freshLibrary(), subject.id);
  const inputs = [FACTOR ** 2, FACTOR, FACTOR, 1].map((parts) => plain.subarray(0, plain.length / parts));
  try {
    const [encode, files] = measure((data) => codec.encode?.(data, subject.options) as Uint8Array, inputs);
    // A second copy, because some decoders would use the memory that their encoder left.
    const decoder = codecOf(freshLibrary(), subject.id);
    const [decode, results] = measure((data) => decoder.decode(data, decodeOptionsOf(codec, subject)), files);
    assertSameBytes(results.at(-1), plain, `the round trip of ${titleOf(subject)}`);
    return { encode, decode };
  } catch (error) {
    if (error instanceof CodecError && error.code === 'INVALID_ARGUMENT') return {};
    throw error;
  }
}

/** Each call's least time and least peak over the tries. */
function leastOf(tries: Usage[][]): Usage[] {
  const least = (i: number, field: keyof Usage): number => Math.min(...tries.map((usages) => usages[i][field]));
  return tries[0].map((usage, i) => ({ ...usage, peak: least(i, 'peak'), seconds: least(i, 'seconds') }));
}

function steadyRuns(subject: Subject, texture: Texture, plain: Uint8Array): Run[] {
  const tries: Record<string, Usage[]>[] = [];
  for (;;) {
    tries.push(measureSubject(subject, plain));
    const runs = Object.keys(tries[0]).map((action): Run => {
      const [small, repeat, large] = leastOf(tries.map((usages) => usages[action]));
      return {
        what: `${titleOf(subject)}, ${action}, ${texture}`,
        subject,
        action,
        time: large.seconds / small.seconds,
        timeToRepeat: large.seconds / repeat.seconds,
        memory: (large.input + large.peak) / (small.input + Math.max(small.peak, small.output)),
        large,
      };
    });
    if (tries.length === MOST_TRIES || runs.every(({ time, memory }) => Math.max(time, memory) <= MOST_GROWTH)) {
      return runs;
    }
  }
}

function inUse(): number {
  collectGarbage();
  const { external, heapUsed } = process.memoryUsage();
  return external + heapUsed;
}

/** One copy makes every kind of call, so that its kernels' memories add up. */
function mostKept(subjects: readonly Subject[], plain: Uint8Array): number {
  const library = freshLibrary();
  const roundTrip = (subject: Subject): void => {
    const codec = codecOf(library, subject.id);
    codec.decode(codec.encode?.(plain, subject.options) as Uint8Array, decodeOptionsOf(codec, subject));
  };
  const before = inUse();
  let most = 0;
  for (const subject of subjects) {
    roundTrip(subject);
    most = Math.max(most, inUse() - before);
  }
  return most;
}

await answer(({ subjects, size }: Request): Result => {
  const runs = (Object.keys(TEXTURES) as Texture[]).flatMap((texture) => {
    const plain = TEXTURES[texture](size);
    return subjects.flatMap((subject) => steadyRuns(subject, texture, plain));
  });
  const able = [...new Set(runs.filter(({ what }) => what.endsWith('zeros')).map(({ subject }) => subject))];
  // Sizes at which a working memory is small enough to be kept, and one at which it is not.
  const kept = Math.max(...[size / FACTOR, size / 5, size].map((length) => mostKept(able, TEXTURES.zeros(length))));
  return { runs, kept };
});
