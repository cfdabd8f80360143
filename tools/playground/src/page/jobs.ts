// The page's side of the worker. Work is cancelled by ending the worker that does it.
import { type Remote, wrap } from 'comlink';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Recognition } from '../worker/codec';
import type { Failure } from '../worker/failure';
import type { Jobs } from '../worker/main';

export type Work<Value> = (jobs: Remote<Jobs>) => Promise<Value>;

export interface Runner {
  run<Value>(work: Work<Value>): Promise<Value>;
  stop(): void;
}

/** Both fields are absent while the work goes on. */
export interface Outcome<Value> {
  value?: Value;
  error?: string;
  /** With an error: the option that would help. */
  option?: string;
}

let workerAddress: string | undefined;

/** The worker's code is a part of the page. */
function startWorker(): Worker {
  workerAddress ??= URL.createObjectURL(
    new Blob([JSON.parse(document.getElementById('worker')?.textContent ?? '')], { type: 'text/javascript' }),
  );
  return new Worker(workerAddress);
}

function connect(): Runner {
  const worker = startWorker();
  const jobs = wrap<Jobs>(worker);
  const crash = new Promise<never>((_, reject) => {
    worker.onerror = (event) => reject(new Error(event.message || 'The worker could not start. Reload the page.'));
  });
  return { run: (work) => Promise.race([work(jobs), crash]), stop: () => worker.terminate() };
}

/** Its worker starts with the first piece of work. */
export function startRunner(): Runner {
  let runner: Runner | undefined;
  return {
    run(work) {
      runner ??= connect();
      return runner.run(work);
    },
    stop: () => runner?.stop(),
  };
}

export function outcomeOf<Value>(promise: Promise<Value>): Promise<Outcome<Value>> {
  return promise.then(
    (value) => ({ value }),
    ({ message, option }: Failure) => ({ error: message, option }),
  );
}

/** The outcome of `start`, begun again whenever `inputs` change. It is never that of earlier inputs. */
export function useOutcome<Value>(start: () => Promise<Value>, inputs: unknown[]): Outcome<Value> {
  const promise = useMemo(() => outcomeOf(start()), inputs);
  const [settled, setSettled] = useState<{ promise: unknown; outcome: Outcome<Value> }>();
  useEffect(() => {
    let wanted = true;
    promise.then((outcome) => wanted && setSettled({ promise, outcome }));
    return () => {
      wanted = false;
    };
  }, [promise]);
  return settled?.promise === promise ? settled.outcome : {};
}

/** A worker that lives until `inputs` change or the component goes. */
export function useRunner(inputs: unknown[]): Runner {
  const runner = useMemo(startRunner, inputs);
  useEffect(() => runner.stop, [runner]);
  return runner;
}

/** Does one piece of work in a worker of its own. */
export function useJob<Value>(work: Work<Value>, inputs: unknown[]): Outcome<Value> {
  const runner = useRunner(inputs);
  return useOutcome(() => runner.run(work).finally(runner.stop), [runner]);
}

let detector: Runner | undefined;

/** Detection is short and frequent, so one worker stays for it. */
export function useDetection(file: File): Outcome<Recognition> {
  return useOutcome(() => {
    detector ??= startRunner();
    return detector.run((jobs) => jobs.detectFormat(file));
  }, [file]);
}

/** A range of a file. */
export function useBytes(file: Blob, start: number, size: number): Outcome<Uint8Array> {
  return useOutcome(
    async () => new Uint8Array(await file.slice(start, start + size).arrayBuffer()),
    [file, start, size],
  );
}
