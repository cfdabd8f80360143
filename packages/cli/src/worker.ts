// A worker thread. It only computes: all files are read and written by the main thread, which can clean up.
import { parentPort } from 'node:worker_threads';
import { perform, type Reply, type Task } from './work/task';

parentPort?.on('message', async (task: Task) => {
  try {
    const result = await perform(task);
    const output = 'bytes' in result ? result.bytes : 'plain' in result ? result.plain : undefined;
    parentPort?.postMessage({ result } satisfies Reply, output ? [output.buffer as ArrayBuffer] : []);
  } catch (error) {
    parentPort?.postMessage({ error: error as Error, fields: { ...(error as Error) } } satisfies Reply);
  }
});
