// The two usual kinds of job.
import type { Contender, InputFile, Job } from './suite';

type Transform = (data: Uint8Array) => Uint8Array;

/** A peer that is called on the job's input, or one that needs to set itself up for each file. */
export type Peer =
  | ((data: Uint8Array, plainSize: number) => unknown)
  | { prepare(input: Uint8Array, file: InputFile): Contender | undefined };

export interface CodecJob extends Omit<Job, 'prepare'> {
  readonly encode: Transform;
  readonly decode: (encoded: Uint8Array, plainSize: number) => Uint8Array;
  readonly peers?: Readonly<Record<string, Peer>>;
  /** Only this many bytes of each file are used. */
  readonly prefix?: number;
}

export interface EncodeJob extends CodecJob {
  /** Decoders for the peers whose output is in another container than ours. */
  readonly peerDecoders?: Readonly<Record<string, CodecJob['decode']>>;
  /** Every contender must write the same bytes as we do. */
  readonly exact?: boolean;
}

export function assertSameBytes(found: unknown, expected: Uint8Array, what: string): void {
  if (!(found instanceof Uint8Array) || Buffer.compare(found, expected) !== 0) throw new Error(`${what} differs`);
}

function contenders(job: CodecJob, input: Uint8Array, file: InputFile): Record<string, Contender | undefined> {
  const size = file.data.length;
  const entries = Object.entries(job.peers ?? {});
  return Object.fromEntries(
    entries.map(([name, peer]) => [name, 'prepare' in peer ? peer.prepare(input, file) : () => peer(input, size)]),
  );
}

function cut(file: InputFile, prefix = Infinity): InputFile {
  return { ...file, data: file.data.subarray(0, prefix) };
}

/** Times `encode`. Each contender's output must decode to the file. */
export function encodeJob(job: EncodeJob): Job {
  return {
    ...job,
    prepare(whole) {
      const file = cut(whole, job.prefix);
      const plain = file.data;
      let first: Uint8Array | undefined;
      return {
        amount: plain.length,
        input: plain,
        ours: () => job.encode(plain),
        peers: contenders(job, plain, file),
        check(output, contender) {
          const encoded = output as Uint8Array;
          const decode = job.peerDecoders?.[contender] ?? job.decode;
          assertSameBytes(decode(encoded, plain.length), plain, 'the round trip');
          first ??= encoded;
          if (job.exact) assertSameBytes(encoded, first, 'the encoded file');
          return encoded.length;
        },
      };
    },
  };
}

/** Times `decode`. Every contender is given what `encode` wrote, and must return the file. */
export function decodeJob(job: CodecJob): Job {
  return {
    ...job,
    prepare(whole) {
      const file = cut(whole, job.prefix);
      const plain = file.data;
      const encoded = job.encode(plain);
      return {
        amount: plain.length,
        input: encoded,
        ours: () => job.decode(encoded, plain.length),
        peers: contenders(job, encoded, file),
        check: (output) => void assertSameBytes(output, plain, 'the decoded file'),
      };
    },
  };
}
