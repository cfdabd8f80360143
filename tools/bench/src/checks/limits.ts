// Has each limit of docs/limits.md refuse a call, in a process that may map little memory, and prints what that took.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formats } from '@x/codecs';
import { CodecError, type CodecFormat } from '@x/contract';
import { attempt } from '@x/fuzz/outcome';
import { MIB, runApart } from './apart';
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

function refusal(title: string, request: Request, inputSize = 0): void {
  const program = new URL('limits/refuse.ts', import.meta.url);
  const { seconds, memory, byCap } = runApart<Refusal>(program, request, MEMORY_CAP + inputSize);
  const taken = `${Math.ceil(seconds * 1000)} ms and ${Math.ceil(memory / MIB)} MiB`;
  console.log(`${title}: ${taken}${byCap ? ', stopped by the cap on memory' : ''}`);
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

function refuseZeros(codec: CodecFormat, path: string): void {
  const sample = encodeZeros(codec, SAMPLE_SIZE);
  if (!sample) return;
  const bomb = bombOf(codec, sample);
  writeFileSync(path, bomb ?? sample);
  const options = bomb ? {} : { maxOutputSize: SAMPLE_SIZE / 2 };
  refusal(`${codec.id}: ${bomb ? 'the default' : 'a given'} maxOutputSize`, { format: codec.id, path, options });
}

export function run(folder: string): void {
  for (const format of formats) if (format.kind === 'codec') refuseZeros(format, join(folder, 'zeros'));
  for (const [limit, { inputSize }] of Object.entries(STATED_LIMITS)) refusal(limit, { limit }, inputSize);
}
