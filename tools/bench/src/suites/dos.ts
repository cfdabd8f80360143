import * as xcodec from '@x/dos/gamecomp';
import { assertSameBytes } from '../jobs';
import type { Job, Suite, Target } from '../suite';
import { timeCall } from '../timing';

/** Named through a variable, as it has no types. Ours describe it. */
const PEER_PACKAGE: string = '@camoto/gamecomp';
const gamecomp: typeof xcodec = await import(PEER_PACKAGE);

interface Case {
  readonly id: string;
  readonly direction: 'encode' | 'decode';
  readonly variant?: string;
  readonly options?: xcodec.Options;
  /** Only this many bytes of each file are used. */
  readonly prefix?: number;
  /** Our speed over gamecomp's, at least; `null` where the two do different work. */
  readonly floor?: number | null;
  /** gamecomp's result is known to be wrong on some data, so only its time is taken. */
  readonly isPeerWrong?: boolean;
  /** Makes a file into data that the algorithm is for. */
  fit?(data: Uint8Array): Uint8Array;
}

const PREFIX = 0x20000;
const WARM_UP_SECONDS = 0.1;

function algorithmsOf(id: string): [ours: xcodec.TwoWayAlgorithm, peer: xcodec.TwoWayAlgorithm] {
  const find = ({ all }: typeof xcodec): xcodec.TwoWayAlgorithm =>
    all.find((algorithm) => algorithm.metadata().id === id) as xcodec.TwoWayAlgorithm;
  return [find(xcodec), find(gamecomp)];
}

/** A multiple of gamecomp's speed is a floor on the reference file, and a goal on every file. */
function targetsOf(speed: number): Target[] {
  const target = { kind: 'floor', peer: 'gamecomp', speed } as const;
  return speed > 1
    ? [
        { ...target, on: 'reference' },
        { ...target, kind: 'goal' },
      ]
    : [target];
}

function codecJob({ id, direction, variant, options, prefix = PREFIX, floor = 1, isPeerWrong, fit }: Case): Job {
  const [ours, peer] = algorithmsOf(id);
  const method = direction === 'encode' ? 'obscure' : 'reveal';
  return {
    id: [id, direction, variant?.replace(/\W+/g, '-')].filter(Boolean).join('-'),
    title: `\`${id}\` ${direction}${variant ? `, ${variant}` : ''}`,
    targets: floor === null ? [] : targetsOf(floor),
    async prepare({ data }) {
      const head = data.subarray(0, prefix);
      const plain = fit?.(head) ?? head;
      const input = direction === 'encode' ? plain : ours.obscure(plain, options);
      const call = (): Uint8Array => ours[method](input, options);
      // One call of gamecomp can use up a whole contest, which would leave ours timed while it compiles.
      if (floor && floor > 1) await timeCall(call, WARM_UP_SECONDS);
      return {
        amount: plain.length,
        ours: call,
        // gamecomp writes its defaults into the options that it is given.
        peers: { gamecomp: () => peer[method](input, options && { ...options }) },
        check(output, contender) {
          const result = output as Uint8Array;
          if (contender !== 'gamecomp' || !isPeerWrong) {
            assertSameBytes(direction === 'encode' ? ours.reveal(result, options) : result, plain, 'the plain data');
          }
          return direction === 'encode' && id.startsWith('cmp-') ? result.length : undefined;
        },
      };
    },
  };
}

function bothWays(shared: Omit<Case, 'direction'>, encode?: Partial<Case>): Job[] {
  return [codecJob({ ...shared, ...encode, direction: 'encode' }), codecJob({ ...shared, direction: 'decode' })];
}

/** Suits only the packed programs among the files. */
function unpackJob(id: string): Job {
  const [ours, peer] = algorithmsOf(id);
  return {
    id: `${id}-decode`,
    title: `\`${id}\` decode`,
    targets: [{ kind: 'floor', peer: 'gamecomp', speed: 1 }],
    prepare({ data }) {
      if (!ours.identify?.(data).valid || !peer.identify?.(data).valid) return undefined;
      return {
        amount: ours.reveal(data).length,
        ours: () => ours.reveal(data),
        peers: { gamecomp: () => peer.reveal(data) },
        // The two rebuild different headers, so their sizes are shown and not compared.
        check: (output) => (output as Uint8Array).length,
      };
    },
  };
}

/** A name of twelve capital letters in a field of zeros. */
function nameField(size: number): (data: Uint8Array) => Uint8Array {
  return (data) => Uint8Array.from({ length: size }, (_, i) => (i < 12 ? 65 + ((data[i] ?? 0) % 26) : 0));
}

const wholePlanes = (data: Uint8Array): Uint8Array => data.subarray(0, data.length - (data.length % 4));
const PREHISTORIK = {
  ...{ bitstream: true, lengthHigh: true, relativeDistance: true, windowStartAt0: true },
  ...{ sizeDistance: 8, sizeLength: 2, minDistance: 1, minLength: 2 },
};

export const suite: Suite = {
  title: 'DOS game codecs',
  notes:
    "Both sides are called through gamecomp's interface, on the start of each file: 16,000 bytes for LZW and Carmack " +
    'encoding, 32 KiB for LZSS encoding and LZW decoding, one field for the ciphers of file names, and otherwise ' +
    "128 KiB. gamecomp's byte-pair encoder only stores, so its floor is on the row where ours does the same.",
  jobs: [
    ...bothWays({ id: 'cmp-lzw', prefix: 0x8000, floor: 200 }, { prefix: 16_000 }),
    ...bothWays({ id: 'cmp-lzss', floor: 5 }, { prefix: 0x8000, floor: 200 }),
    codecJob({
      id: 'cmp-lzss',
      direction: 'decode',
      variant: 'bit mode',
      options: PREHISTORIK,
      floor: 5,
      isPeerWrong: true,
    }),
    ...bothWays({ id: 'cmp-carmackize', isPeerWrong: true }, { prefix: 16_000 }),
    ...bothWays({ id: 'cmp-rlew-id' }),
    ...bothWays({ id: 'cmp-rle-id' }),
    ...bothWays({ id: 'cmp-rle-bash' }, { isPeerWrong: true }),
    ...bothWays({ id: 'cmp-rle-ccomic', fit: wholePlanes }, { isPeerWrong: true }),
    ...bothWays({ id: 'cmp-bpe-stargunner' }, { floor: null }),
    codecJob({ id: 'cmp-bpe-stargunner', direction: 'encode', variant: 'stored', options: { algorithm: 'gamecomp' } }),
    unpackJob('cmp-lzexe'),
    unpackJob('cmp-pklite'),
    ...bothWays({ id: 'enc-bpa-drally-filename', fit: nameField(13) }),
    ...bothWays({ id: 'enc-dlt-stargunner-filename', fit: nameField(32) }),
    ...bothWays({ id: 'enc-glb-raptor' }),
    codecJob({ id: 'enc-xor-blood', direction: 'decode', options: { limit: 0 } }),
    codecJob({ id: 'enc-xor-incremental', direction: 'decode', options: { seed: 128, step: 1 } }),
    ...bothWays({ id: 'pad-generic' }),
    codecJob({
      id: 'pad-chunked',
      direction: 'decode',
      options: { length: 1024, callback: (chunk: Uint8Array) => chunk.toReversed() },
    }),
  ],
};
