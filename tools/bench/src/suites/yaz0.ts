import { compress, decompress } from '@x/yaz0';
import { decodeJob, encodeJob } from '../jobs';
import type { Job, Recorded, Suite } from '../suite';

type Options = NonNullable<Parameters<typeof compress>[1]>;

/** The slowest peers of the byte-exact algorithms take two seconds a megabyte. */
const EXACT_MAX_SIZE = 4e6;

const decode = (data: Uint8Array): Uint8Array => decompress(data);

function codec(options: Options): { encode(data: Uint8Array): Uint8Array; decode: typeof decode } {
  return { encode: (data) => compress(data, options), decode };
}

function exactJob(algorithm: Options['algorithm'], recorded?: Recorded): Job {
  return encodeJob({
    id: `yaz0-${algorithm}`,
    title: `Yaz0 \`${algorithm}\``,
    ...codec({ algorithm }),
    maxSize: EXACT_MAX_SIZE,
    recorded: recorded && { [`szs ${algorithm}`]: recorded },
    targets: [{ kind: 'floor', peer: `szs ${algorithm}`, speed: 1, on: 'reference' }],
  });
}

export const suite: Suite = {
  title: 'Yaz0',
  notes: 'Decoders are all given the file that `nintendo` writes, which is what games hold.',
  jobs: [
    decodeJob({
      id: 'yaz0-decode',
      title: 'Yaz0 decode',
      ...codec({ algorithm: 'nintendo' }),
      recorded: { szs: { speed: 550 }, oead: { speed: 510 }, crunch64: { speed: 540 } },
      targets: [
        { kind: 'floor', peer: 'szs', speed: 2.3, on: 'reference' },
        { kind: 'goal', peer: ['szs', 'oead', 'crunch64'], speed: 4 },
      ],
    }),
    encodeJob({
      id: 'yaz0-fast',
      title: 'Yaz0 `fast`',
      chartLabel: 'fast',
      ...codec({ level: 'fast' }),
      recorded: { 'oead 7': { speed: 61, size: 1_483_697 } },
      targets: [{ kind: 'floor', peer: 'oead 7', speed: 2, bytes: 1_545_000 }],
    }),
    encodeJob({
      id: 'yaz0-default',
      title: 'Yaz0 `default`',
      chartLabel: 'default',
      ...codec({ level: 'default' }),
      recorded: { 'oead 7': { speed: 61, size: 1_483_697 }, 'oead 9': { speed: 37, size: 1_480_840 } },
      targets: [
        { kind: 'floor', peer: 'oead 7', speed: 1, on: 'reference' },
        { kind: 'floor', peer: 'oead 9', size: 1, on: 'reference' },
        { kind: 'goal', peer: 'oead 7', speed: 2 },
        { kind: 'goal', peer: 'oead 9', size: 'smaller' },
      ],
    }),
    encodeJob({
      id: 'yaz0-max',
      title: 'Yaz0 `max`',
      chartLabel: 'max',
      ...codec({ level: 'max' }),
      recorded: { LibYaz0: { speed: 1.9, size: 1_458_288 } },
      targets: [
        { kind: 'floor', peer: 'LibYaz0', speed: 8, bytes: 1_454_310 },
        { kind: 'goal', peer: 'LibYaz0', speed: 20 },
      ],
    }),
    encodeJob({
      id: 'yaz0-nintendo',
      title: 'Yaz0 `nintendo`',
      chartLabel: 'nintendo',
      ...codec({ algorithm: 'nintendo' }),
      maxSize: EXACT_MAX_SIZE,
      recorded: { crunch64: { speed: 26, size: 1_464_098 }, 'szs nintendo': { speed: 0.45, size: 1_464_098 } },
      targets: [{ kind: 'floor', peer: 'crunch64', speed: 1.2, on: 'reference' }],
    }),
    exactJob('mk8', { speed: 17, size: 1_460_963 }),
    exactJob('haroohie', { speed: 4.5, size: 1_473_392 }),
    exactJob('ctgp', { speed: 7.3, size: 1_838_478 }),
    exactJob('mkw-sp', { speed: 0.51, size: 1_473_389 }),
    exactJob('worst-case'),
  ],
};
