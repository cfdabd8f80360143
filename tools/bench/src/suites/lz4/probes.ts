// Threads, and the memory of a long stream.
import { execFileSync } from 'node:child_process';
import { compress, compressParallel } from '@x/lz4/node';
import { assertSameBytes } from '../../jobs';
import type { Contender, InputFile, Probe } from '../../suite';
import { race } from '../../timing';

const THREADS_SIZE = 80e6;
const THREADS_SECONDS = 3;
const STREAM_SIZE = 5e9;

function largestOf(files: readonly InputFile[]): InputFile {
  return files.reduce((largest, file) => (file.data.length > largest.data.length ? file : largest));
}

export const threads: Probe = {
  id: 'lz4-threads',
  async run({ files }) {
    const data = Buffer.alloc(THREADS_SIZE, Buffer.concat(files.map((file) => file.data)));
    const contenders = new Map<string, Contender>([
      ['one', () => compress(data, { level: 9 })],
      ['two', () => compressParallel(data, { level: 9, threads: 2 })],
    ]);
    const [one, two] = (await race(contenders, THREADS_SECONDS)).values();
    assertSameBytes(two.output, one.output as Uint8Array, 'the output of two threads');
    return [
      { title: 'Two threads against one, level 9, 80 MB', value: one.seconds / two.seconds, unit: '×', atLeast: 1.6 },
    ];
  },
};

/** Prints the peak of resident memory in KiB. On Linux `maxRSS` starts from the parent's size, and `VmHWM` does not. */
const STREAM_SCRIPT = `
  import { readFileSync } from 'node:fs';
  import { pipeline } from 'node:stream/promises';
  import { createCompressStream, createDecompressStream } from '@x/lz4/node';
  const data = readFileSync(process.argv[2]).subarray(0, 1 << 20);
  let sent = 0;
  let received = 0;
  await pipeline(
    function* () {
      for (; sent < ${STREAM_SIZE}; sent += data.length) yield data;
    },
    createCompressStream(),
    createDecompressStream(),
    async (pieces) => {
      for await (const piece of pieces) received += piece.length;
    },
  );
  if (received !== sent) throw new Error('the stream lost data');
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  console.log(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);`;

export const streamMemory: Probe = {
  id: 'lz4-stream',
  run({ files }) {
    const printed = execFileSync(process.execPath, ['--input-type=module', '-', largestOf(files).path], {
      input: STREAM_SCRIPT,
      cwd: new URL('.', import.meta.url),
    });
    const title = 'Peak memory, 5 GB through both streams in one process';
    return [{ title, value: (Number(printed) * 1024) / 1e6, unit: 'MB', atMost: 150 }];
  },
};
