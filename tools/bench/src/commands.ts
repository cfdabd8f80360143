// Outside commands as peers.
import { readFileSync, rmSync } from 'node:fs';
import { type Finished, runAside, runHere } from './processes';
import type { Contender } from './suite';

/** Commands by job id, then by peer name. */
export type Commands = Record<string, Record<string, string>>;

/** Reads `JOB:NAME=COMMAND` lines. Empty lines and those that start with `#` are skipped. */
export function parseCommands(lines: readonly string[]): Commands {
  const commands: Commands = {};
  for (const line of lines.filter((text) => /^\s*[^#\s]/.test(text))) {
    const [, job, name, command] = /^\s*([\w-]+):([^=]+)=(.+)$/.exec(line.trimEnd()) ?? [];
    if (!job) throw new Error(`expected JOB:NAME=COMMAND, found ${JSON.stringify(line)}`);
    commands[job] = { ...commands[job], [name.trim()]: command };
  }
  return commands;
}

/** `command` with each `{name}` filled in from `values`, quoted for the shell. */
export function fillIn(command: string, values: Readonly<Record<string, string>>): string {
  const quote = (text: string): string =>
    process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
  return command.replace(/\{(\w+)\}/g, (text, name: string) => (name in values ? quote(values[name]) : text));
}

/** The figure in a line `seconds=N` of a command's output, or else the time of the whole process. */
function secondsOf({ failure, stdout, seconds }: Finished): number {
  if (failure) throw new Error(failure);
  return Number(/^seconds=([\d.e+-]+)\r?$/m.exec(stdout)?.[1] ?? seconds);
}

/** For probes: runs a shell command and returns its seconds. */
export function runCommand(command: string, values: Readonly<Record<string, string>>): number {
  return secondsOf(runHere(fillIn(command, values)));
}

/** A command that reads the file `{in}` and writes the file `{out}`, repeating its work for `{seconds}` if it can. */
export function commandContender(command: string, input: string, output: string): Contender {
  return {
    async time(seconds) {
      rmSync(output, { force: true });
      const finished = await runAside(fillIn(command, { in: input, out: output, seconds: String(seconds) }));
      return { seconds: secondsOf(finished), output: readFileSync(output) };
    },
  };
}
