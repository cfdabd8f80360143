// Measurements that need a process of their own. They read /proc, so they need Linux.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const MIB = 2 ** 20;

/** Large blocks go back to the system when freed, so that resident memory follows what is in use. */
const RETURN_FREED_MEMORY = 'glibc.malloc.mmap_threshold=65536';

/**
 * Runs the TypeScript program at `url`, which calls `answer`, and returns its result. `cap` limits the writable memory
 * that it may map, in bytes, whether it touches it or not.
 */
export function runApart<Result>(url: URL, request: unknown, cap?: number): Result {
  if (process.platform !== 'linux') throw new Error('this measurement needs Linux');
  // While V8 optimises a function in the background, it holds on to what that function last saw, such as an output.
  const node = [
    process.execPath,
    '--expose-gc',
    '--no-concurrent-recompilation',
    '--import',
    'tsx',
    fileURLToPath(url),
  ];
  const script = `${cap ? `ulimit -d ${Math.ceil(cap / 1024)} && ` : ''}exec "$@"`;
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', ...node], {
    input: JSON.stringify(request),
    encoding: 'utf8',
    cwd: new URL('.', import.meta.url),
    env: { ...process.env, GLIBC_TUNABLES: RETURN_FREED_MEMORY },
  });
  if (status !== 0) throw new Error(`on ${JSON.stringify(request)}: ${stderr}`);
  return JSON.parse(stdout);
}

/** In a program started by `runApart`: reads the request and prints the result. */
export async function answer<Request>(work: (request: Request) => unknown): Promise<void> {
  console.log(JSON.stringify(await work(JSON.parse(readFileSync(0, 'utf8')))));
}

function statusBytes(field: 'VmRSS' | 'VmHWM'): number {
  return 1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

/** A collection frees buffers in the background, and the next one waits for that. */
export function collectGarbage(): void {
  globalThis.gc?.();
  globalThis.gc?.();
}

/** Collects garbage, starts the peak afresh, and returns the resident memory. */
export function settleMemory(): number {
  collectGarbage();
  writeFileSync('/proc/self/clear_refs', '5');
  return statusBytes('VmRSS');
}

/** The most resident memory since `settleMemory`. */
export function peakMemory(): number {
  return statusBytes('VmHWM');
}
