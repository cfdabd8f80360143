// The table of a family of codecs: each job on a whole set, beside each peer that is at hand.
import { join } from 'node:path';
import type { Context, Family } from './family';
import { type NativePeer, startPeer, writeSet } from './peers';
import { type Contender, inProcess, type Pass, race, sum } from './race';

type Transform = (input: Uint8Array) => Uint8Array;

/** Returns a new buffer, or the number of bytes that it wrote to `reused`. */
export type Call = (input: Uint8Array, reused: Uint8Array, plainSize: number) => Uint8Array | number;

export interface Job {
  readonly title: string;
  readonly buffers: 'new' | 'reused';
  readonly ours: Call;
  readonly peers?: Readonly<Record<string, Call | NativePeer>>;
  /** For a decoder: makes its input from a plain file, unless the set is compressed already. */
  readonly encode?: Transform;
  /** For an encoder: checks its output. */
  readonly decode?: Transform;
  /** Only so much of each file is used, where a contender is slow. */
  readonly maxSize?: number;
}

/** Real compressed files to use when the folder of sets has them: their subfolder, and how to decode one. */
export interface RealSet {
  readonly name: string;
  readonly decode: Transform;
}

interface Files {
  readonly plain: readonly Uint8Array[];
  readonly compressed?: readonly Uint8Array[] | undefined;
}

export const HEADINGS = ['job', 'buffers', 'MB/s', 'peer', 'ratio', 'range', 'slower on', 'size'];

const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
const ratio = (value: number): string => (value < 10 ? value.toFixed(2) : figure(value));

/** The cells that compare our pass with a peer's. */
export function compare(ours: Pass, peer: Pass, isEncoder: boolean): string[] {
  const ratios = ours.seconds.map((seconds, i) => peer.seconds[i] / seconds).sort((a, b) => a - b);
  const outer = Math.floor(ratios.length / 20);
  const growth = 100 * (sum(ours.sizes) / sum(peer.sizes) - 1);
  return [
    `${ratio(sum(peer.seconds) / sum(ours.seconds))} ×`,
    `${ratio(ratios[outer])} to ${ratio(ratios[ratios.length - 1 - outer])}`,
    `${ratios.filter((value) => value < 1).length} of ${ratios.length}`,
    isEncoder ? `${growth > 0 ? '+' : ''}${growth.toFixed(1)}%` : '',
  ];
}

export async function measureJob(
  job: Job,
  files: Files,
  { folder, seconds }: Omit<Context, 'sets'>,
): Promise<string[][]> {
  const { title, buffers, encode, decode, maxSize } = job;
  const plain = files.plain.map((data) => data.subarray(0, maxSize));
  const sizes = plain.map(({ length }) => length);
  const inputs = encode ? (files.compressed ?? plain.map((data) => encode(data))) : plain;
  const reused = new Uint8Array(2 * sizes.reduce((a, b) => Math.max(a, b)) + 256).fill(1);
  const local = (name: string, call: Call): Contender =>
    inProcess(
      inputs,
      (input, i) => call(input, reused, sizes[i]),
      (output, i) => {
        const bytes = typeof output === 'number' ? reused.subarray(0, output) : output;
        if (Buffer.compare(decode?.(bytes) ?? bytes, plain[i])) throw new Error(`${title}: ${name} gave wrong bytes`);
      },
    );

  const peers = new Map<string, Contender>();
  const stops: (() => void)[] = [];
  try {
    const set = join(folder, 'set');
    writeSet(set, inputs, sizes);
    for (const [name, peer] of Object.entries(job.peers ?? {})) {
      const started =
        typeof peer === 'function'
          ? { contender: local(name, peer), stop() {} }
          : startPeer(peer, buffers, set, folder);
      if (!started) continue;
      peers.set(name, started.contender);
      stops.push(started.stop);
    }
    const [ours, ...others] = await race([local('xcodec', job.ours), ...peers.values()], seconds);
    const start = [title, buffers, figure(sum(sizes) / sum(ours.seconds) / 1e6)];
    if (!peers.size) return [[...start, '', '', '', '', '']];
    return [...peers.keys()].map((name, i) => {
      if (encode && others[i].sizes.join() !== sizes.join()) throw new Error(`${title}: ${name} gave wrong sizes`);
      return [...start, name, ...compare(ours, others[i], !encode)];
    });
  } finally {
    for (const stop of stops) stop();
  }
}

/** The two jobs of a decoder: into a reused buffer, and to a new one. */
export function decodeJobs(
  title: string,
  codec: { decompress: Transform; decompressInto(input: Uint8Array, output: Uint8Array): { written: number } },
  encode: Transform,
  peers: Job['peers'] = {},
): Job[] {
  return [
    { title, buffers: 'reused', ours: (input, reused) => codec.decompressInto(input, reused).written, encode, peers },
    { title, buffers: 'new', ours: (input) => codec.decompress(input), encode, peers },
  ];
}

export function codecFamily(jobs: readonly Job[], real?: RealSet): Family {
  return {
    async measure(context) {
      const compressed = real && context.sets.compressed(real.name);
      const plain = compressed?.map((file) => (real as RealSet).decode(file)) ?? context.sets.plain();
      if (!plain.length) throw new Error('there are no files to measure');
      const rows = [HEADINGS];
      for (const job of jobs) rows.push(...(await measureJob(job, { plain, compressed }, context)));
      const size = figure(sum(plain.map(({ length }) => length)) / 1e6);
      const name = compressed ? real?.name : 'plain';
      return {
        caption: `The set \`${name}\`: ${plain.length.toLocaleString('en')} files, ${size} MB when plain.`,
        rows,
      };
    },
  };
}
