import type { Level } from './options';

/** The format's own number for a level that is given by name or by that number. */
export function levelNumber(level: Level | number, numbers: Readonly<Record<Level, number>>): number {
  return typeof level === 'number' ? level : numbers[level];
}
