import { availableParallelism } from 'node:os';
import { type OptionSpecs, readOptions } from '@x/contract';

export interface ThreadOptions {
  /** How many threads to use; 0 is one for each core. The output is the same for any number. */
  threads?: number;
}

const THREAD_OPTIONS = {
  threads: { type: 'integer', max: 256, help: 'worker threads; 0 is one for each core' },
} as const satisfies OptionSpecs<ThreadOptions>;

export function threadCount(threads: number | undefined, byDefault: number): number {
  return (readOptions('lz4', { threads }, THREAD_OPTIONS).threads ?? byDefault) || availableParallelism();
}
