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

export function runOurs({ format, options }: Variant, action: Action, input: string, output: string): Run {
  const script = `
    import * as library from '@x/${format}/node';
    const [input, output, options] = ${JSON.stringify([input, output, options])};
    ${STATEMENTS[action]}${PRINT_PEAK_KIB}`;
  const start = now();
  const printed = execFileSync(process.execPath, ['--input-type=module'], {
    input: script,
    cwd: new URL('.', import.meta.url),
  });
  return { seconds: now() - start, memory: Number(printed) * 1024 };
}
