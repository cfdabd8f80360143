// Everything that goes to standard error: errors, notes and the progress bar.
import fs from 'node:fs';
import type { SingleBar } from 'cli-progress';
import { codeOf, describe, exitCodeOf } from '../errors';
import { printable } from '../text';
import type { Gauge } from './gauge';
import { isTerminal } from './terminal';

/** Work that ends sooner shows no bar. */
const BAR_DELAY = 500;
const BAR_INTERVAL = 100;

let bar: SingleBar | undefined;

function hideBar(): void {
  bar?.stop();
  bar = undefined;
}

let forward: ((text: string) => void) | undefined;

/** Has every line handed to `send`. A worker thread leaves standard error to the main one, which draws the bar there. */
export function forwardLines(send: (text: string) => void): void {
  forward = send;
}

export function printLine(text: string): void {
  if (forward) forward(text);
  else writeLine(text);
}

function writeLine(text: string): void {
  hideBar();
  const data = `${printable(text)}\n`;
  try {
    // Setting up `process.stderr` costs a tenth of a small job, but a Windows console needs it for all but ASCII.
    if (process.platform !== 'win32') {
      fs.writeFileSync(2, data);
      return;
    }
  } catch (error) {
    // With no one to read it, the work goes on.
    if (codeOf(error) !== 'EAGAIN') return;
  }
  process.stderr.write(data);
}

/** Prints a line that is not an error, unless the user asked for quiet. */
export function note({ quiet }: { quiet?: boolean }, text: string): void {
  if (!quiet) printLine(text);
}

/** Prints a warning, even if the user asked for quiet. */
export function warn(text: string): void {
  printLine(`xcodec: warning: ${text}`);
}

/** Makes `code` the exit code, unless a graver one came before. */
export function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

/** Prints an error, and raises the exit code for it. */
export function reportError(error: unknown, subject?: string): void {
  printLine(`xcodec: ${describe(error, subject)}`);
  raiseExitCode(exitCodeOf(error));
}

export function showsProgress({ quiet, json }: { quiet?: boolean; json?: boolean }): boolean {
  return !quiet && !json && isTerminal(2) && process.env.TERM !== 'dumb';
}

/** Shows `gauge`, as `work` changes it, if that takes long. */
export async function withProgress<Result>(
  isShown: boolean,
  gauge: Gauge,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!isShown) return work();
  const started = Date.now();
  let isOver = false;
  const draw = async (): Promise<void> => {
    const { startBar } = await import('./bar');
    if (isOver) return;
    bar ??= startBar(gauge, started);
    timer = setTimeout(draw, BAR_INTERVAL);
  };
  let timer = setTimeout(draw, BAR_DELAY);
  process.on('exit', hideBar);
  try {
    return await work();
  } finally {
    isOver = true;
    clearTimeout(timer);
    hideBar();
    process.off('exit', hideBar);
  }
}
