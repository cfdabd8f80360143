import fs from 'node:fs';
import { codeOf, usageError } from '../errors';
import { isTerminal } from './terminal';

/** Any control character but those of plain text, or bytes that are not UTF-8. */
const NOT_TEXT = /[^\P{Cc}\t\n\f\r]|\ufffd/u;

let isFile: boolean | undefined;

/** Writes to standard output, and waits until it is taken. If the reader has gone, the process ends quietly. */
export async function print(data: string | Uint8Array): Promise<void> {
  if (isFile === undefined) {
    const stats = fs.fstatSync(1);
    // For a disk, `process.stdout` is a stream that drops all it is given.
    isFile = stats.isFile() || stats.isBlockDevice() || (stats.isCharacterDevice() && !isTerminal(1));
    // The callback of each write gets the error too.
    if (!isFile) process.stdout.on('error', () => {});
  }
  // For a file, `process.stdout` ignores a short write, which is how a full disk first shows.
  try {
    if (isFile) return fs.writeFileSync(1, data);
    const error = await new Promise((resolve) => process.stdout.write(data, resolve));
    if (error) throw error;
  } catch (error) {
    if (codeOf(error) === 'EPIPE') process.exit();
    throw Object.assign(error as Error, { path: '(stdout)' });
  }
}

export function binaryRefusal(): Error {
  return usageError('binary data is not written to a terminal; redirect it, or use -o FILE');
}

/** Writes data to standard output. A terminal gets only text, unless `force` is set. */
export async function printData(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  force = false,
): Promise<void> {
  const decoder = !force && isTerminal(1) ? new TextDecoder() : undefined;
  for await (const chunk of chunks) {
    const text = decoder?.decode(chunk, { stream: true });
    if (text && NOT_TEXT.test(text)) throw binaryRefusal();
    await print(text ?? chunk);
  }
  if (decoder?.decode()) throw binaryRefusal();
}
