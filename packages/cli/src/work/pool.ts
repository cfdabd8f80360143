import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { CodecError } from '@x/contract';
import type { Reply, Results, Task } from './task';

/** Workers between tasks. They do not keep the process alive. */
const idle: Worker[] = [];

/** Runs a task on an idle worker, or on a new one. The caller bounds how many run at once. */
export async function performInWorker<Call extends keyof Results>(task: Task<Call>): Promise<Results[Call]> {
  // The build puts all its files in one folder.
  const worker = idle.pop() ?? new Worker(join(__dirname, 'worker.js'));
  worker.ref();
  // A view would be cloned with all of its buffer.
  const data = new Uint8Array(task.data);
  worker.postMessage({ ...task, data }, [data.buffer]);
  const [reply] = (await once(worker, 'message')) as [Reply];
  worker.unref();
  idle.push(worker);
  if ('result' in reply) return reply.result as Results[Call];
  const { error, fields } = reply;
  const isCodecError = 'name' in fields && fields.name === 'CodecError';
  throw Object.assign(isCodecError ? new CodecError('CORRUPT', '', '') : error, fields, { message: error.message });
}
