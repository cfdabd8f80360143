// The whole command, as one bundle. `xcodec.ts` and `worker.ts` load it.

import { tuneThrough } from './engine';
import { reportError } from './io/reporter';
import type { SetFlag } from './loader/load';
import { runProgram } from './program';

/** `+ID`, `-ID`, its two flags, or one of its ids with the sign forgotten. */
const GAMECOMP_ACTION = /^(\+|-[^-].|--formats$|--identify$|(cmp|enc|pad)-)/;

async function dispatch(args: string[]): Promise<void> {
  const [first = '?'] = args;
  if (first === '?' || first === '-?') return runProgram(['--help']);
  if (first === '-help' || first === '-version') return runProgram([`-${first}`]);
  return GAMECOMP_ACTION.test(first) ? (await import('./gamecomp')).run(args) : runProgram(args);
}

export function main(setFlag: SetFlag): void {
  tuneThrough(setFlag);
  dispatch(process.argv.slice(2)).catch(reportError);
}

export async function serve(): Promise<void> {
  (await import('./work/serve')).serve();
}
