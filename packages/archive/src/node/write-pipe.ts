// A blocking `open` or `write` of a named pipe cannot be called off, so where there is a signal neither may block.
import fs from 'node:fs';
import { promisify } from 'node:util';
import { abortable } from '../abort';
import type { Chunks } from './write-chunks';

/** Milliseconds between looks for a reader, whose coming the system does not announce. */
const POLL_INTERVAL = 20;

async function openOnceRead(file: string, signal: AbortSignal): Promise<number> {
  for (;;) {
    try {
      return fs.openSync(file, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENXIO') throw error;
    }
    await abortable(new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL)), signal);
  }
}

/** Writes to a named pipe, waiting for a reader to come and to take the chunks until `signal` is aborted. */
export async function writePipe(file: string, chunks: Chunks, signal: AbortSignal): Promise<void> {
  const { Socket } = await import('node:net');
  const pipe = new Socket({ fd: await openOnceRead(file, signal), readable: false });
  // The callback of each write gets the error too.
  pipe.on('error', () => {});
  const write = promisify<Uint8Array>(pipe.write.bind(pipe));
  const pump = async (): Promise<void> => {
    for await (const chunk of ArrayBuffer.isView(chunks) ? [chunks] : chunks) await write(chunk);
  };
  try {
    await abortable(pump(), signal);
  } finally {
    pipe.destroy();
  }
}
