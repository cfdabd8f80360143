// Runs a command line, and writes the seconds that it took to descriptor 3. The benchmark does not start a command
// itself, because a process with so much memory takes long to start another.
import { spawnSync } from 'node:child_process';
import { writeSync } from 'node:fs';

const [program, ...args] = process.argv.slice(2);
const start = performance.now();
const { status } = spawnSync(program, args, { stdio: 'inherit' });
writeSync(3, String((performance.now() - start) / 1000));
process.exitCode = status ?? 1;
