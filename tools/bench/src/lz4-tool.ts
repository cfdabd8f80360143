// The `lz4` command's own benchmark, as a peer and as the yardstick for recorded figures.
import { spawnSync } from 'node:child_process';
import { fillIn } from './commands';
import type { Peer } from './jobs';
import { runAside } from './processes';

/** What `lz4 -b1` gave for encoding the reference file when the recorded figures were taken, in MB/s. */
const RECORDED_YARDSTICK = 865;
const YARDSTICK_PASSES = 12;

interface Lz4Figures {
  readonly size: number;
  readonly encode: number;
  readonly decode: number;
}

const INSTALLED = !spawnSync('lz4', ['--version']).error;

/** One short pass: a longer run reports averages, which other work on the machine spoils. */
async function runLz4(path: string, level: number): Promise<Lz4Figures> {
  const { failure, stdout } = await runAside(fillIn(`lz4 -q -b${level} -i0 {in} 2>&1`, { in: path }));
  const found = /(\d+) \([\d.]+\) +([\d.]+) MB\/s +([\d.]+) MB\/s/.exec(stdout);
  if (!found) throw new Error(failure ?? `cannot read the output of lz4 -b: ${stdout}`);
  const [size, encode, decode] = found.slice(1).map(Number);
  return { size, encode, decode };
}

/** `lz4 -bLEVEL` on the whole file, where installed. It decodes its own output, into memory that it reuses. */
export function lz4Tool(level: number, direction: 'encode' | 'decode'): Peer {
  return {
    prepare(_input, { path, data }) {
      if (!INSTALLED) return undefined;
      return {
        async time() {
          const figures = await runLz4(path, level);
          const size = direction === 'encode' ? figures.size : undefined;
          return { seconds: data.length / 1e6 / figures[direction], size };
        },
      };
    },
  };
}

/** How fast this machine is now, against the one that the recorded figures are from. It takes `lz4`. */
export async function yardstick(referencePath: string): Promise<number | undefined> {
  if (!INSTALLED) return undefined;
  let best = 0;
  for (let pass = 0; pass < YARDSTICK_PASSES; pass++) best = Math.max(best, (await runLz4(referencePath, 1)).encode);
  return best / RECORDED_YARDSTICK;
}
