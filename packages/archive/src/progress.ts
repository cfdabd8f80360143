import type { WorkOptions } from './types';

/** Milliseconds of work between two turns of the event loop. */
const TIME_SLICE = 15;

/** Not `setTimeout`, which a browser slows to once a second in a hidden tab. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/**
 * A function to await between the steps of long work. It throws once `signal` is aborted, and now and then lets
 * the event loop turn: work that never waits for anything would keep the abort, and all else, from happening.
 */
export function createPause(signal: AbortSignal | undefined): () => Promise<void> | undefined {
  let lastTurn = performance.now();
  return () => {
    signal?.throwIfAborted();
    if (performance.now() - lastTurn < TIME_SLICE) return undefined;
    return nextTurn().then(() => {
      lastTurn = performance.now();
      signal?.throwIfAborted();
    });
  };
}

/** Counts the work done on some files. */
export interface Tracker {
  readonly signal: AbortSignal | undefined;
  /** Reports `bytes` more of `path`, then pauses as `createPause` does. Tables and padding have no path. */
  advance(path: string | undefined, bytes: number, isFileDone: boolean): Promise<void> | undefined;
}

export function totalSize(files: readonly { readonly size: number }[]): number {
  return files.reduce((sum, file) => sum + file.size, 0);
}

export function createTracker(all: readonly { readonly size: number }[], { signal, onProgress }: WorkOptions): Tracker {
  const pause = createPause(signal);
  const totalBytes = totalSize(all);
  let bytes = 0;
  let files = 0;
  return {
    signal,
    advance(path, more, isFileDone) {
      if (path === undefined) return pause();
      bytes += more;
      if (isFileDone) files++;
      onProgress?.({ bytes, totalBytes, files, totalFiles: all.length, path });
      return pause();
    },
  };
}
