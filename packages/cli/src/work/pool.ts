// Worker threads, and single calls that are made on one so that the main thread stays free.
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { CodecError } from '@x/contract';
import { perform, type Reply, type Results, type Task } from './task';

/** A new worker, which does not keep the process alive. `undefined` if the system or Node's permissions allow none. */
export function startWorker(): Worker | undefined {
  try {
    // The build puts all its files in one folder. The command's name chooses the code cache. A worker sends its lines as
    // messages, so its output is not piped here, which would load Node's streams.
    const worker = new Worker(join(__dirname, 'worker.js'), {
      argv: process.argv.slice(2, 3),
      stdout: true,
      stderr: true,
    });
    worker.unref();
    return worker;
  } catch {
    return undefined;
  }
}

let worker: Worker | undefined;

/** Runs a task on the one worker that is kept for this. Wait for each before the next. */
export async function performInWorker<Call extends keyof Results>(task: Task<Call>): Promise<Results[Call]> {
  worker ??= startWorker();
  if (!worker) return perform(task);
  worker.ref();
  // A view would be cloned with all of its buffer.
  const data = new Uint8Array(task.data);
  worker.postMessage({ ...task, data }, [data.buffer]);
  const [reply] = (await once(worker, 'message')) as [Reply];
  worker.unref();
  if ('result' in reply) return reply.result as Results[Call];
  const { error, fields } = reply;
  const isCodecError = 'name' in fields && fields.name === 'CodecError';
  throw Object.assign(isCodecError ? new CodecError('CORRUPT', '', '') : error, fields, { message: error.message });
}
