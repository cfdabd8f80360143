// Parses the command line by the definitions, and runs the command that it names.
import fs from 'node:fs';
import { Command, CommanderError } from 'commander';
import { COMMANDS, EXAMPLES } from './definitions';
import { BAD_USAGE, usageError } from './errors';
import { print } from './io/stdout';

const FOOTER = `

gamecomp's command line works too:
  xcodec +ID|-ID [name=value...] <in >out, xcodec --formats, xcodec --identify

Exit codes: 0 done, 1 bad data or a failed read or write, 2 bad usage.`;

function examplesText(lines: string): string {
  return `\nExamples:${lines.replaceAll('\n', '\n  ')}`;
}

/** `first` is the first argument. If it names a command, nothing else is set up. */
function createProgram(first: string, write: (text: string) => void): Command {
  const program = new Command('xcodec')
    .description('Read and write the compression and archive formats of games.')
    .configureOutput({ writeOut: write, writeErr: write, outputError: () => {} })
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options] ', '')}` })
    .exitOverride()
    .enablePositionalOptions()
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', "print a command's flags and examples")
    .addHelpText('after', examplesText(EXAMPLES) + FOOTER);
  const isCommand = Object.hasOwn(COMMANDS, first);
  if (!isCommand) {
    const { version } = require('../package.json') as typeof import('../package.json');
    program.version(version, '-V, --version', 'print the version');
  }
  for (const [name, { operands, summary, flags, examples, load }] of Object.entries(COMMANDS)) {
    if (isCommand && name !== first) continue;
    const command = program.command(`${name} ${operands}`).description(summary);
    for (const flag of flags) command.addOption(flag());
    command.addHelpText('after', examplesText(examples));
    command.action(async () => (await load()).run(command.args, command.opts()));
  }
  return program;
}

/** The parser's message as one line, with something to try. */
function complaintOf({ code, message }: CommanderError, first: string): string {
  const meant = Object.keys(COMMANDS).find((name) => COMMANDS[name].synonyms?.includes(first));
  // The parser suggests by spelling alone, which makes `pack` the answer to `unpack`.
  if (meant) return `unknown command '${first}'; did you mean ${meant}?`;
  const line = message.replace(/^error: /, '').replace(/\n\(Did(.*)\)$/, '; did$1');
  if (line.endsWith('?') || code === 'commander.invalidArgument') return line;
  if (Object.hasOwn(COMMANDS, first)) return `${line}; see xcodec ${first} --help`;
  return fs.existsSync(first) ? `${line}; to learn what that file is, use xcodec info` : `${line}; see xcodec --help`;
}

export async function runProgram(args: readonly string[]): Promise<void> {
  let help = '';
  const program = createProgram(args[0], (text) => {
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
