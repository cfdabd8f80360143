// Native peers: programs that time a library's calls for us. `peers/peer.h` says how they are run.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Contender } from './race';

/** A job of the program called `PROGRAM-peer`. */
export interface NativePeer {
  readonly program: string;
  readonly job: string;
}

/** Looks in the folders of `XCODEC_PEERS`, and then in those of `PATH`. */
export function findProgram(name: string): string | undefined {
  const folders = [process.env.XCODEC_PEERS, process.env.PATH].flatMap((list) => list?.split(delimiter) ?? []);
  return folders
    .filter(Boolean)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

function compileDebianPeer(folder: string): string | undefined {
  const program = join(folder, 'debian-peer');
  const source = fileURLToPath(new URL('../peers/debian.cpp', import.meta.url));
  if (!existsSync(program)) spawnSync('g++', ['-O2', source, '-llz4', '-lsnappy', '-llzo2', '-o', program]);
  return existsSync(program) ? program : undefined;
}

export function writeSet(path: string, inputs: readonly Uint8Array[], plainSizes: readonly number[]): void {
  const records = inputs.flatMap((input, i) => {
    const sizes = Buffer.alloc(8);
    sizes.writeUInt32LE(input.length, 0);
    sizes.writeUInt32LE(plainSizes[i], 4);
    return [sizes, input];
  });
  writeFileSync(path, Buffer.concat(records));
}

/** Starts a peer on the file that `writeSet` wrote. `undefined` if it is not installed. */
export function startPeer(
  { program, job }: NativePeer,
  buffers: 'new' | 'reused',
  set: string,
  folder: string,
): { contender: Contender; stop(): void } | undefined {
  const path = findProgram(`${program}-peer`) ?? (program === 'debian' ? compileDebianPeer(folder) : undefined);
  if (!path) return undefined;
  const child = spawn(path, [job, buffers, set], { stdio: ['pipe', 'pipe', 'inherit'] });
  // A peer that fails is noticed by its missing answer.
  for (const emitter of [child, child.stdin]) emitter.on('error', () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async contender() {
      child.stdin.write('\n');
      const { value } = await lines.next();
      if (!value) throw new Error(`${path} did not run the job ${job}`);
      const numbers: number[] = value.trim().split(' ').map(Number);
      return { seconds: numbers.filter((_, i) => i % 2 === 0), sizes: numbers.filter((_, i) => i % 2 === 1) };
    },
    stop: () => child.stdin.end(),
  };
}
