// What a worker thread does: its share of a batch, or single calls.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { carryOut, type Order } from './crew';
import { perform, type Reply, type Task } from './task';

async function answer(task: Task, port: MessagePort): Promise<void> {
  try {
    const result = await perform(task);
    const output = 'bytes' in result ? result.bytes : 'plain' in result ? result.plain : undefined;
    port.postMessage({ result } satisfies Reply, output ? [output.buffer as ArrayBuffer] : []);
  } catch (error) {
    port.postMessage({ error: error as Error, fields: { ...(error as Error) } } satisfies Reply);
  }
}

export function serve(): void {
  const port = parentPort as MessagePort;
  port.on('message', (message: Order | Task) => ('queue' in message ? carryOut(message, port) : answer(message, port)));
}
