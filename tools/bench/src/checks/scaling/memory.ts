// A program for `runApart`: the memory that one family's encoders and decoders take, and what they keep.
import { createRequire } from 'node:module';
import { answer, collectGarbage, peakMemory, settleMemory } from '../apart';
import { cannotHold, codecOf, decodeOptionsOf, FACTOR, type Subject, TEXTURES, type Texture } from './subjects';

export interface Request {
  readonly subjects: readonly Subject[];
  readonly size: number;
}

/** In bytes. Peaks are of resident memory, above the level before the package's first call. */
export interface Usage {
  readonly input: number;
  readonly output: number;
  readonly peak: number;
}

interface Run {
  readonly subject: Subject;
  readonly texture: Texture;
  readonly action: string;
  readonly growth: number;
  readonly large: Usage;
}

export interface Result {
  readonly runs: Run[];
  /** The most that stayed in use after a call. */
  readonly kept: number;
}

type Library = typeof import('@x/codecs');

/** A copy of the product that has made no call, and so holds no memory that would hide what a call takes. */
function freshLibrary(): Library {
  const require = createRequire(import.meta.url);
  const loaded = new Set(Object.keys(require.cache));
  const library = require('@x/codecs');
  for (const path of Object.keys(require.cache)) if (!loaded.has(path)) delete require.cache[path];
  return library;
}

/** What `work` takes for each of two inputs, the small one first, and its results. */
function measure(work: (data: Uint8Array) => Uint8Array, inputs: Uint8Array[]): [Usage[], Uint8Array[]] {
  const outputs: Uint8Array[] = [];
  const before = settleMemory();
  const usages = inputs.map((input) => {
    const held = outputs.reduce((sum, { length }) => sum + length, 0);
    settleMemory();
    const output = work(input);
    outputs.push(output);
    return { input: input.length, output: output.length, peak: Math.max(0, peakMemory() - before - held) };
  });
  return [usages, outputs];
}

function measureSubject(subject: Subject, texture: Texture, inputs: Uint8Array[]): Run[] {
  const codec = codecOf(freshLibrary(), subject.id);
  try {
    const [encoding, files] = measure((data) => codec.encode?.(data, subject.options) as Uint8Array, inputs);
    // A second copy, because some decoders would use the memory that their encoder left.
    const decoder = codecOf(freshLibrary(), subject.id);
    const [decoding] = measure((data) => decoder.decode(data, decodeOptionsOf(codec, subject)), files);
    return Object.entries({ encode: encoding, decode: decoding }).map(([action, [small, large]]) => {
      const growth = (large.input + large.peak) / (small.input + Math.max(small.peak, small.output));
      return { subject, texture, action, growth, large };
    });
  } catch (error) {
    if (cannotHold(error)) return [];
    throw error;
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
    return subjects.flatMap((subject) => measureSubject(subject, texture, [plain.subarray(0, size / FACTOR), plain]));
  });
  const able = [...new Set(runs.filter(({ texture }) => texture === 'zeros').map(({ subject }) => subject))];
  // Sizes at which a working memory is small enough to be kept, and one at which it is not.
  const kept = Math.max(...[size / FACTOR, size / 5, size].map((length) => mostKept(able, TEXTURES.zeros(length))));
  return { runs, kept };
});
