const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let isTrapped = false;

/**
 * Makes Ctrl-C run the `exit` listeners, which remove unfinished files. Call it just before the first file is written:
 * from then on a signal has to wait for the event loop, where before it ends even a busy encoder at once.
 */
export function cleanUpOnSignals(): void {
  if (isTrapped) return;
  isTrapped = true;
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      // Dying of the signal, not merely exiting, is what stops a shell's loop.
      process.once('exit', () => process.kill(process.pid, signal));
      process.exit(1);
    });
  }
}
