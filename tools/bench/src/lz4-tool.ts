// The `lz4` command's own benchmark, as a peer and as the yardstick for recorded figures.
import { spawnSync } from 'node:child_process';
import type { Peer } from './jobs';

/** What `lz4 -b1` gave for encoding the reference file when the recorded figures were taken, in MB/s. */
const RECORDED_YARDSTICK = 865;

interface Lz4Figures {
  readonly size: number;
  readonly encode: number;
  readonly decode: number;
}

/** `undefined` where `lz4` is not installed. With 0 seconds it makes one pass. */
function runLz4(path: string, level: number, seconds: number): Lz4Figures | undefined {
  const { error, stdout, stderr } = spawnSync('lz4', ['-q', `-b${level}`, `-i${seconds}`, path], { encoding: 'utf8' });
  if (error) return undefined;
  const found = /(\d+) \([\d.]+\) +([\d.]+) MB\/s +([\d.]+) MB\/s/.exec(stdout + stderr);
  if (!found) throw new Error(`cannot read the output of lz4 -b: ${stdout}${stderr}`);
  const [size, encode, decode] = found.slice(1).map(Number);
  return { size, encode, decode };
}

/** `lz4 -bLEVEL` on the whole file, where installed. It decodes its own output, into memory that it reuses. */
export function lz4Tool(level: number, direction: 'encode' | 'decode'): Peer {
  return {
    prepare(_input, { path, data }) {
      if (spawnSync('lz4', ['--version']).error) return undefined;
      return {
        time() {
          const figures = runLz4(path, level, 0) as Lz4Figures;
          const size = direction === 'encode' ? figures.size : undefined;
          return { seconds: data.length / 1e6 / figures[direction], size };
        },
      };
    },
  };
}

/** How fast this machine is now, against the one that the recorded figures are from. */
export function yardstick(referencePath: string): number | undefined {
  const figures = runLz4(referencePath, 1, 1);
  return figures && figures.encode / RECORDED_YARDSTICK;
}
