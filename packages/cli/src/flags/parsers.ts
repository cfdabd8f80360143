// The values of flags, as the argument parser reads them.
import { InvalidArgumentError } from 'commander';
import { outputPath } from '../io/null-device';
import { parseInteger } from '../values';

export function integerUpTo(max: number): (text: string) => number {
  return (text) => {
    const value = parseInteger(text);
    if (value !== undefined && value >= 0 && value <= max) return value;
    throw new InvalidArgumentError(
      max < Infinity ? `Expected 0 to ${max}.` : 'Expected a number such as 4096, 0x1000 or 4K.',
    );
  };
}

export function path(text: string): string {
  if (!text) throw new InvalidArgumentError('Expected a path.');
  return text;
}

export const destination = (text: string): string => outputPath(path(text));

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
