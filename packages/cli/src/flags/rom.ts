// The flags for data inside a larger file, such as a ROM.
import { Option } from 'commander';
import { integerUpTo } from './parsers';

export interface RomFlags {
  offset?: number;
  length?: number;
}

export const offset = () =>
  new Option('--offset <bytes>', 'where the data starts, as in a ROM').argParser(integerUpTo(Infinity));
export const length = () => new Option('--length <bytes>', 'how long the data is').argParser(integerUpTo(Infinity));
