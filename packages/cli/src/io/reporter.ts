// Everything that goes to standard error: errors, notes and the progress bar.
import type { SingleBar } from 'cli-progress';
import { describe, exitCodeOf } from '../errors';
import { printable } from '../text';

/** Work that ends sooner shows no bar. */
const BAR_DELAY = 500;
const BAR_INTERVAL = 100;

/** How far the work has come. `total` is absent while it is not known. */
export interface Gauge {
  label: string;
  done: number;
  total?: number;
}

let bar: SingleBar | undefined;

function hideBar(): void {
  bar?.stop();
  bar = undefined;
}

function line(text: string): void {
  hideBar();
  // With no one to read standard error, the work goes on.
  if (!process.stderr.listenerCount('error')) process.stderr.on('error', () => {});
  process.stderr.write(`${printable(text)}\n`);
}

/** Prints a line that is not an error, unless the user asked for quiet. */
export function note({ quiet }: { quiet?: boolean }, text: string): void {
  if (!quiet) line(text);
}

/** Prints an error, and makes it the exit code unless a graver one came before. */
export function reportError(error: unknown, subject?: string): void {
  line(`xcodec: ${describe(error, subject)}`);
  process.exitCode = Math.max(Number(process.exitCode ?? 0), exitCodeOf(error));
}

export function showsProgress({ quiet, json }: { quiet?: boolean; json?: boolean }): boolean {
  return !quiet && !json && process.stderr.isTTY && process.env.TERM !== 'dumb';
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
