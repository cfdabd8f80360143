import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formats } from '@x/codecs';
import { CodecError, type CodecFormat } from '@x/contract';
import { attempt } from '@x/fuzz/outcome';
import { MIB, runApart } from '../apart';
import type { Figure, Probe, Suite } from '../suite';
import type { Refusal, Request } from './limits/refuse';
import { STATED_LIMITS } from './limits/stated';

const MEMORY_CAP = 512e6;
const DEFAULT_MAX_OUTPUT_SIZE = 2 ** 30;
/** With less expansion than this, a file that passes the default limit would itself fill much of the cap. */
const BOMB_RATIO = 50;
const SAMPLE_SIZE = 2 ** 17;
const BOMB_SIZE = DEFAULT_MAX_OUTPUT_SIZE + MIB;
/** It would take minutes to encode a bomb, and it declares its size, so a small file takes the same path. */
const TOO_SLOW = 'cmp-bpe-stargunner';

function refusal(title: string, request: Request, inputSize = 0): Figure {
  const program = new URL('limits/refuse.ts', import.meta.url);
  const { seconds, memory, byCap } = runApart<Refusal>(program, request, MEMORY_CAP + inputSize);
  const taken = `${Math.ceil(memory / MIB)} MiB${byCap ? ', and was stopped by the cap' : ''}`;
  return { title: `${title} (took ${taken})`, value: seconds * 1000, unit: 'ms', atMost: 1000 };
}

/** `undefined` if the encoder cannot represent so many. */
function encodeZeros(codec: CodecFormat, size: number): Uint8Array | undefined {
  try {
    return codec.encode?.(new Uint8Array(size), codec.options.encode.level ? { level: 'fast' } : {});
  } catch (error) {
    if (error instanceof CodecError && error.code === 'INVALID_ARGUMENT') return undefined;
    throw error;
  }
}

/** Whether two files end to end decode to both their contents. */
function concatenates(codec: CodecFormat, sample: Uint8Array): boolean {
  const decoded = attempt(() => codec.decode(Buffer.concat([sample, sample])));
  return decoded instanceof Uint8Array && decoded.length === 2 * SAMPLE_SIZE;
}

/** A file of over 1 GiB of zeros, where that is small. */
function bombOf(codec: CodecFormat, sample: Uint8Array): Uint8Array | undefined {
  if (sample.length * BOMB_RATIO > SAMPLE_SIZE || codec.id === TOO_SLOW) return undefined;
  if (!concatenates(codec, sample)) return encodeZeros(codec, BOMB_SIZE);
  return Buffer.alloc((BOMB_SIZE / SAMPLE_SIZE) * sample.length, sample);
}

function bombProbe(codec: CodecFormat): Probe {
  return {
    id: `bomb-${codec.id}`,
    run({ folder }) {
      const sample = encodeZeros(codec, SAMPLE_SIZE);
      if (!sample) return [];
      const bomb = bombOf(codec, sample);
      const path = join(folder, 'zeros');
      writeFileSync(path, bomb ?? sample);
      const options = bomb ? {} : { maxOutputSize: SAMPLE_SIZE / 2 };
      return [
        refusal(`${codec.id}: ${bomb ? '1 GiB of output' : '`maxOutputSize`'}`, { format: codec.id, path, options }),
      ];
    },
  };
}

export const suite: Suite = {
  title: 'Refusals',
  standalone: true,
  notes: `The processor time that each of [the limits](limits.md) takes to refuse with \`LIMIT\`, in a process that may map 512 MB besides the
call's input. Most formats that can expand ${BOMB_RATIO} times are given a file of just over 1 GiB of zeros, and the default limit.
The others are given a small file and a \`maxOutputSize\` of half its contents.`,
  probes: [
    ...formats.flatMap((format) => (format.kind === 'codec' ? [bombProbe(format)] : [])),
    {
      id: 'stated-limits',
      run: () => Object.entries(STATED_LIMITS).map(([limit, { inputSize }]) => refusal(limit, { limit }, inputSize)),
    },
  ],
};
