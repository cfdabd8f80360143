// A format's options as one list, for `xcodec formats` and docs/formats.md.
import type { OptionSpec } from '@x/contract';
import { type Direction, settableOptions } from './options';
import type { Format } from './registry';

export interface OptionRow {
  name: string;
  spec: OptionSpec;
  /** Empty when the option is the same for writing and reading. */
  only: '' | 'write' | 'read';
}

export function optionRows(format: Format): OptionRow[] {
  const rowsOf = (direction: Direction, other: Direction, only: OptionRow['only']): OptionRow[] =>
    settableOptions(format, direction).map(([name, spec]) => {
      const isShared = JSON.stringify(spec) === JSON.stringify(format.options[other][name]);
      return { name, spec, only: isShared ? '' : only };
    });
  return [...rowsOf('encode', 'decode', 'write'), ...rowsOf('decode', 'encode', 'read').filter(({ only }) => only)];
}
