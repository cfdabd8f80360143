// The flags for data inside a larger file, such as a ROM.
import { Option } from 'commander';
import { destination, integerUpTo, repeated } from './parsers';

export interface RomFlags {
  offset?: number;
  length?: number;
  /** `scan`'s `-f`, which may name several formats. */
  formats?: string[];
  step?: number;
  minSize?: number;
  pointerBase?: number;
  moveTo?: number;
  allowLarger?: boolean;
}

export const offset = () =>
  new Option('--offset <bytes>', 'where the data starts, as in a ROM').argParser(integerUpTo(Infinity));
export const length = () => new Option('--length <bytes>', 'how long the data is').argParser(integerUpTo(Infinity));

const MAX_ADDRESS = 0xffffffff;

/** PowerShell passes `a,b` to a script as `a b`, so spaces separate formats too. */
export function scannedFormats(): Option {
  const option = new Option('-f, --format <formats>', 'look only for these, such as lz10,lz11; may be repeated');
  option.argParser((text, earlier: string[] = []) => [...earlier, ...text.split(/[\s,]+/)]);
  return Object.assign(option, { attributeName: () => 'formats' });
}
export const hitsFolder = () =>
  new Option('-o, --output <folder>', 'save each stream there, decoded, named by its offset').argParser(destination);
export const step = () =>
  new Option('--step <bytes>', 'try only multiples of this; by default 4 for GBA formats, and 1 for others').argParser(
    integerUpTo(Infinity),
  );
export const minSize = () =>
  new Option('--min-size <bytes>', 'leave out streams that decode to less').argParser(integerUpTo(Infinity));
export const pointerBase = () =>
  new Option('--pointer-base <address>', "the address of the file's first byte; 0x08000000 by default").argParser(
    integerUpTo(MAX_ADDRESS),
  );
export const moveTo = () =>
  new Option('--move-to <offset>', 'write the stream there instead, and change the pointers to it').argParser(
    integerUpTo(Infinity),
  );
export const allowLarger = () => new Option('--allow-larger', 'accept content that is longer than the old');
export const limitOption = () =>
  new Option('-O, --option <name=value>', 'maxOutputSize=SIZE changes the output limit').argParser(repeated);
