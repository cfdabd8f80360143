// Other people's programs, as oracles. A test that needs one is skipped where it is not installed.
import { spawnSync } from 'node:child_process';

export function canRun(command: string, ...args: string[]): boolean {
  return spawnSync(command, args).status === 0;
}

/** What a command prints when it is given `input`. Throws if it fails. */
export function pipeThrough(input: Uint8Array, command: string, ...args: string[]): Uint8Array {
  const { status, stdout, stderr } = spawnSync(command, args, { input, maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return new Uint8Array(stdout);
}

/** The decoder of a C library that is called as `name(input, inputSize, output, &outputSize)`, if it is installed. */
export function systemDecoder(
  library: string,
  name: string,
): ((data: Uint8Array, size: number) => Uint8Array) | undefined {
  const load = `import ctypes as c, sys; decode = c.CDLL('${library}').${name}`;
  const call = `
data = sys.stdin.buffer.read()
size = c.c_size_t(int(sys.argv[1]))
output = c.create_string_buffer(size.value)
assert decode(data, c.c_size_t(len(data)), output, c.byref(size), None) == 0
sys.stdout.buffer.write(output.raw[:size.value])`;
  if (!canRun('python3', '-c', load)) return undefined;
  return (data, size) => pipeThrough(data, 'python3', '-c', load + call, String(size));
}
