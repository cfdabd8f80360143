// The commands and their flags. A command's code is loaded only when it runs.
import { existsSync } from 'node:fs';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../package.json';
import { BAD_USAGE, usageError } from './errors';
import { EXAMPLES } from './examples';
import type { Flags } from './flags';
import { print } from './io/stdout';
import { parseInteger } from './values';

const MAX_THREADS = 256;

function integerUpTo(max: number): (text: string) => number {
  return (text) => {
    const value = parseInteger(text);
    if (value !== undefined && value >= 0 && value <= max) return value;
    throw new InvalidArgumentError(
      max < Infinity ? `Expected 0 to ${max}.` : 'Expected a number such as 4096, 0x1000 or 4K.',
    );
  };
}

function path(text: string): string {
  if (!text) throw new InvalidArgumentError('Expected a path.');
  return text;
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const FLAGS = {
  format: () => new Option('-f, --format <format>', "the format; 'xcodec formats' lists them"),
  output: () => new Option('-o, --output <path>', 'the file or folder to write; - for standard output').argParser(path),
  stdout: () => new Option('-c, --stdout', 'write to standard output').conflicts('output'),
  like: () => new Option('--like <original>', "use this file's format and settings").argParser(path),
  level: () => new Option('-l, --level <level>', "fast, default, max, or the format's own number"),
  algorithm: () => new Option('-a, --algorithm <name>', "write the very bytes of another tool's encoder"),
  option: () =>
    new Option('-O, --option <name=value>', "any of the format's options; may be repeated").argParser(repeated),
  key: () => new Option('--key <hex>', 'the key of an encrypted archive, or @FILE'),
  iv: () => new Option('--iv <hex>', 'its initialisation vector, or @FILE'),
  offset: () => new Option('--offset <bytes>', 'where the data starts, as in a ROM').argParser(integerUpTo(Infinity)),
  length: () => new Option('--length <bytes>', 'how long the data is').argParser(integerUpTo(Infinity)),
  recursive: () => new Option('-r, --recursive', 'take the files in folders'),
  threads: () =>
    new Option('-T, --threads <count>', 'worker threads; 0 for one a core').argParser(integerUpTo(MAX_THREADS)),
  patches: () => new Option('--patches', 'apply its numbered patches, as the game does'),
  overlay: () => new Option('--overlay <archive>', 'lay this archive over it; may be repeated').argParser(repeated),
  renameUnsafe: () => new Option('--rename-unsafe', 'save entries with unsafe names under safe ones'),
  force: () => new Option('--force', 'overwrite files, or write binary data to a terminal'),
  json: () => new Option('--json', 'print JSON'),
  quiet: () => new Option('-q, --quiet', 'print no summary and no progress bar'),
} satisfies Record<keyof Flags, () => Option>;

interface Definition {
  operands: string;
  summary: string;
  flags: (keyof Flags)[];
  load(): Promise<{ run(operands: string[], flags: Flags): Promise<void> }>;
}

const MANY = ['offset', 'length', 'recursive', 'threads'] as const;
const OPENING = ['format', 'option', 'key', 'iv'] as const;

const COMMANDS: Record<Exclude<keyof typeof EXAMPLES, 'xcodec'>, Definition> = {
  info: {
    operands: '[file...]',
    summary: 'tell what files are, and what wrote them',
    flags: [...OPENING, ...MANY, 'json', 'quiet'],
    load: () => import('./commands/info'),
  },
  decompress: {
    operands: '[file...]',
    summary: 'decompress files or standard input',
    flags: ['format', 'output', 'stdout', 'option', ...MANY, 'force', 'quiet'],
    load: () => import('./commands/decompress'),
  },
  compress: {
    operands: '[file...]',
    summary: 'compress files or standard input',
    flags: ['format', 'like', 'output', 'stdout', 'level', 'algorithm', 'option', ...MANY, 'force', 'quiet'],
    load: () => import('./commands/compress'),
  },
  test: {
    operands: '[file...]',
    summary: 'decode files and check them, writing nothing',
    flags: [...OPENING, ...MANY, 'json', 'quiet'],
    load: () => import('./commands/test'),
  },
  list: {
    operands: '<archive> [pattern...]',
    summary: "list an archive's entries",
    flags: [...OPENING, 'patches', 'overlay', 'json', 'quiet'],
    load: () => import('./commands/list'),
  },
  extract: {
    operands: '<archive> [pattern...]',
    summary: "save an archive's entries in a folder",
    flags: ['output', 'stdout', ...OPENING, 'patches', 'overlay', 'renameUnsafe', 'force', 'quiet'],
    load: () => import('./commands/extract'),
  },
  pack: {
    operands: '<folder>',
    summary: 'make an archive of a folder',
    flags: ['output', 'stdout', 'like', ...OPENING, 'force', 'quiet'],
    load: () => import('./commands/pack'),
  },
  formats: {
    operands: '[format...]',
    summary: 'list the formats and their options',
    flags: ['json'],
    load: () => import('./commands/formats'),
  },
};

function createProgram(write: (text: string) => void): Command {
  const program = new Command('xcodec')
    .description('Read and write the compression and archive formats of games.')
    .configureOutput({ writeOut: write, writeErr: write, outputError: () => {} })
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options] ', '')}` })
    .exitOverride()
    .enablePositionalOptions()
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', "print a command's flags and examples")
    .addHelpText('after', EXAMPLES.xcodec);
  for (const [name, { operands, summary, flags, load }] of Object.entries(COMMANDS)) {
    const command = program.command(`${name} ${operands}`).description(summary);
    for (const flag of flags) command.addOption(FLAGS[flag]());
    command.addHelpText('after', EXAMPLES[name as keyof typeof COMMANDS]);
    command.action(async () => (await load()).run(command.args, command.opts()));
  }
  return program;
}

/** The parser's message as one line, with something to try. */
function complaintOf({ code, message }: CommanderError, first: string): string {
  const line = message.replace(/^error: /, '').replace(/\n\(Did(.*)\)$/, '; did$1');
  if (line.endsWith('?') || code === 'commander.invalidArgument') return line;
  if (Object.hasOwn(COMMANDS, first)) return `${line}; see xcodec ${first} --help`;
  return existsSync(first) ? `${line}; to learn what that file is, use xcodec info` : `${line}; see xcodec --help`;
}

export async function runProgram(args: readonly string[]): Promise<void> {
  let help = '';
  const program = createProgram((text) => {
    help += text;
  });
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (!help) throw usageError(complaintOf(error, args[0]));
    if (error.exitCode) process.exitCode = BAD_USAGE;
    await print(help);
  }
}
