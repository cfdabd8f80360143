// A program for `runApart`: makes calls that must be refused, and times them.
import { readFileSync } from 'node:fs';
import { type CodecId, decode } from '@x/codecs';
import { CodecError } from '@x/contract';
import { answer, peakMemory, settleMemory } from '../apart';
import { STATED_LIMITS } from './stated';

/** A file to decode, or the title of a stated limit. */
export type Request =
  { readonly format: string; readonly path: string; readonly options: object } | { readonly limit: string };

export interface Refusal {
  /** Processor time, which a busy machine stretches less than it does the clock. */
  readonly seconds: number;
  /** The growth of resident memory, in bytes. */
  readonly memory: number;
  /** Whether it was the cap on memory that stopped the call, and not the limit. */
  readonly byCap: boolean;
}

function prepare(request: Request): () => unknown {
  if ('limit' in request) return STATED_LIMITS[request.limit].prepare();
  const file = readFileSync(request.path);
  return () => decode(request.format as CodecId, file, request.options);
}

async function refuse(request: Request): Promise<Refusal> {
  const call = prepare(request);
  const before = settleMemory();
  const start = process.cpuUsage();
  try {
    await call();
  } catch (error) {
    if (!(error instanceof CodecError) || error.code !== 'LIMIT') throw error;
    const { user, system } = process.cpuUsage(start);
    return {
      seconds: (user + system) / 1e6,
      memory: peakMemory() - before,
      byCap: /allocate|out of memory/.test(error.message),
    };
  }
  throw new Error('it was not refused');
}

await answer(refuse);
