// The flags that several groups of commands share.
import { Option } from 'commander';
import { destination, integerUpTo, path, repeated } from './parsers';

const MAX_THREADS = 256;

export interface CommonFlags {
  format?: string;
  output?: string;
  stdout?: boolean;
  like?: string;
  level?: string;
  algorithm?: string;
  /** Each `-O name=value`. */
  option?: string[];
  /** Hex, or `@FILE`. `--key-file FILE` arrives here too, as `@FILE`. */
  key?: string;
  iv?: string;
  recursive?: boolean;
  threads?: number;
  force?: boolean;
  json?: boolean;
  quiet?: boolean;
}

/** `--key-file FILE` is `--key @FILE` without the `@`, which PowerShell takes for its own. */
function fileFlag(name: 'key' | 'iv', help: string): Option {
  const option = new Option(`--${name}-file <file>`, help).argParser((file) => `@${path(file)}`);
  return Object.assign(option, { attributeName: () => name });
}

export const format = () => new Option('-f, --format <format>', "the format; 'xcodec formats' lists them");
export const output = () =>
  new Option('-o, --output <path>', 'the file or folder to write; - for standard output').argParser(destination);
export const stdout = () => new Option('-c, --stdout', 'write to standard output').conflicts('output');
export const like = () => new Option('--like <original>', "use this file's format and settings").argParser(path);
export const level = () => new Option('-l, --level <level>', "fast, default, max, or the format's own number");
export const algorithm = () => new Option('-a, --algorithm <name>', "write the same bytes as another tool's encoder");
export const option = () =>
  new Option('-O, --option <name=value>', "any of the format's options; may be repeated").argParser(repeated);
export const recursive = () => new Option('-r, --recursive', 'take the files in folders');
export const threads = () =>
  new Option('-T, --threads <count>', 'threads to use; 1 for no others, 0 for one a core').argParser(
    integerUpTo(MAX_THREADS),
  );
export const force = () => new Option('--force', 'overwrite files, or write binary data to a terminal');
export const json = () => new Option('--json', 'print JSON');
export const quiet = () => new Option('-q, --quiet', 'print no summary and no progress bar');

/** What it takes to open a file of any format. */
export const OPENING = [
  format,
  option,
  () => new Option('--key <hex>', 'the key of an encrypted archive'),
  () => fileFlag('key', 'read the key from a file'),
  () => new Option('--iv <hex>', 'its initialisation vector'),
  () => fileFlag('iv', 'read the initialisation vector from a file'),
];
