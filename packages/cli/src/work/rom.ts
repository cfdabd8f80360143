// What `scan` and `insert` share.
import { MAX_OUTPUT_SIZE } from '@x/contract';
import { usageError } from '../errors';
import type { Flags } from '../flags';
import { takeOption } from '../options';

/** An offset as ROM tools show it, and as `--offset` takes it. */
export function offsetText(offset: number): string {
  return `0x${offset.toString(16).padStart(6, '0')}`;
}

/** The output limit, which is all that `-O` sets in these commands. */
export function limitOf(flags: Flags, command: string): number | undefined {
  const [limit, { option = [] }] = takeOption(flags, command, 'maxOutputSize', MAX_OUTPUT_SIZE);
  if (option.length) throw usageError(`${command} has no option '${option[0].split('=')[0]}'; it has maxOutputSize`);
  return limit as number | undefined;
}
