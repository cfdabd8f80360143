#!/usr/bin/env node
import { reportError } from './io/reporter';
import { runProgram } from './program';

/** `+ID`, `-ID`, its two flags, or one of its ids with the sign forgotten. */
const GAMECOMP_ACTION = /^(\+|-[^-].|--formats$|--identify$|(cmp|enc|pad)-)/;

async function main(args: string[]): Promise<void> {
  const [first = '?'] = args;
  if (first === '?' || first === '-?') return runProgram(['--help']);
  if (first === '-help' || first === '-version') return runProgram([`-${first}`]);
  return GAMECOMP_ACTION.test(first) ? (await import('./gamecomp')).run(args) : runProgram(args);
}

main(process.argv.slice(2)).catch(reportError);
