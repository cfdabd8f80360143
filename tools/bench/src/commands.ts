// Outside commands as peers.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import type { Contender } from './suite';
import { now } from './timing';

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

function quote(text: string): string {
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * Runs a shell command with each `{name}` filled in from `values`, and returns its seconds: the figure in a line
 * `seconds=N` of its output, or else the time of the whole process.
 */
export function runCommand(command: string, values: Readonly<Record<string, string>>): number {
  const line = command.replace(/\{(\w+)\}/g, (text, name: string) => (name in values ? quote(values[name]) : text));
  const start = now();
  const { status, stdout, stderr } = spawnSync(line, { shell: true, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const elapsed = now() - start;
  if (status !== 0) throw new Error(`${line} failed: ${stderr.trim()}`);
  return Number(/^seconds=([\d.e+-]+)\r?$/m.exec(stdout)?.[1] ?? elapsed);
}

/** A command that reads the file `{in}` and writes the file `{out}`, repeating its work for `{seconds}` if it can. */
export function commandContender(command: string, input: string, output: string): Contender {
  return {
    time(seconds) {
      rmSync(output, { force: true });
      const best = runCommand(command, { in: input, out: output, seconds: String(seconds) });
      return { seconds: best, output: readFileSync(output) };
    },
  };
}
