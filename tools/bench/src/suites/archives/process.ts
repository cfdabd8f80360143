// Packing and extracting as a user's script would, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { now } from '../../timing';

export interface Variant {
  readonly title: string;
  readonly format: 'meg' | 'pf8';
  readonly options: object;
}

export interface Run {
  readonly seconds: number;
  /** The peak of resident memory, in bytes. */
  readonly memory: number;
}

/** On Linux `maxRSS` starts from the parent's size, and `VmHWM` does not. */
const PRINT_PEAK_KIB = `
  const status = process.platform === 'linux' ? (await import('node:fs')).readFileSync('/proc/self/status', 'utf8') : '';
  console.log(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);`;

const STATEMENTS = {
  pack: 'await library.pack(input, output, options);',
  extract: 'await library.extract(await library.openArchive(input, options), output);',
};

export type Action = keyof typeof STATEMENTS;

/** Runs `body` with the format's package as `library`, and returns the number that it prints. */
function runScript(format: Variant['format'], body: string): number {
  const input = `import * as library from '@x/${format}/node';\n${body}`;
  return Number(execFileSync(process.execPath, ['--input-type=module'], { input, cwd: new URL('.', import.meta.url) }));
}

export function runOurs({ format, options }: Variant, action: Action, input: string, output: string): Run {
  const values = `const [input, output, options] = ${JSON.stringify([input, output, options])};`;
  const start = now();
  const memory = 1024 * runScript(format, values + STATEMENTS[action] + PRINT_PEAK_KIB);
  return { seconds: now() - start, memory };
}

/** The seconds of a new process's first `openArchive`, without the start of the process. */
export function timeFirstOpening(format: Variant['format'], file: string): number {
  const body = `
    const start = performance.now();
    await library.openArchive(${JSON.stringify(file)});
    console.log((performance.now() - start) / 1000);`;
  return runScript(format, body);
}
